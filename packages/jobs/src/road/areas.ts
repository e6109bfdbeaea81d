import { InputError } from '@horae/kernel';
import { decodeText, parseFeatures, type InputFile, type Polygon, type Warn } from '@horae/kernel/internal/io';

export function readAreas(file: InputFile, warn: Warn): Promise<Polygon[]> {
  const features = parseFeatures(decodeText(file, warn), file.name, {});
  const polygons = features.flatMap(({ shape }) => (shape?.type === 'area' ? shape.polygons : []));
  if (polygons.length === 0) throw new InputError('it has no polygon', { file: file.name });
  return Promise.resolve(polygons);
}
