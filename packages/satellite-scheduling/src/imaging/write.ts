import { csvLine, escapeXml } from '@horae/kernel/io';
import type { ImagingPlan, Observation } from './input.ts';
import { KM_PER_DEG } from './scenes.ts';

// prettier-ignore
const COLUMNS = [
  'activity', 'satellite', 'target', 'scene', 'station', 'antenna', 'start', 'end', 'rollDeg', 'pitchDeg', 'offNadirDeg',
  'earliestStart', 'latestStart', 'delaySeconds', 'gbit', 'storedGbit', 'batteryWh', 'reason',
];
const CORNERS = 16;
const DEG = Math.PI / 180;

/** Images and downloads in order of time, and then the unplanned requests. */
export function imagingToCsv({ observations, downloads, unplanned }: ImagingPlan): string {
  const activities = [
    ...observations.map((image) => ({ activity: 'image', ...image })),
    ...downloads.map((download) => ({ activity: 'download', ...download })),
  ].toSorted((a, b) => Date.parse(a.start) - Date.parse(b.start));
  const rows: Record<string, string | number | boolean | undefined>[] = [
    ...activities,
    ...unplanned.map((miss) => ({ activity: 'unplanned', ...miss })),
  ];
  return [COLUMNS, ...rows.map((row) => COLUMNS.map((column) => row[column]))].map(csvLine).join('');
}

/** The circle that the swath covers at any heading, as a closed ring that runs counterclockwise. */
function footprintOf({ lat = 0, lon = 0, swathKm = 0 }: Observation): [number, number][] {
  const radius = (swathKm / 2 / KM_PER_DEG) * DEG;
  const [sin, cos] = [Math.sin(lat * DEG), Math.cos(lat * DEG)];
  return Array.from({ length: CORNERS + 1 }, (_, k) => {
    const bearing = (-2 * Math.PI * (k % CORNERS)) / CORNERS;
    const north = sin * Math.cos(radius) + cos * Math.sin(radius) * Math.cos(bearing);
    const east = Math.atan2(
      Math.sin(bearing) * Math.sin(radius),
      cos * Math.cos(radius) - sin * Math.sin(radius) * Math.cos(bearing),
    );
    return [Number((lon + east / DEG).toFixed(5)), Number((Math.asin(north) / DEG).toFixed(5))];
  });
}

/** A footprint for each image. */
export function imagingToGeoJson({ observations }: ImagingPlan): string {
  const features = observations.map((image) => ({
    type: 'Feature',
    geometry: { type: 'Polygon', coordinates: [footprintOf(image)] },
    properties: image,
  }));
  return `${JSON.stringify({ type: 'FeatureCollection', features })}\n`;
}

/** For Cesium: each footprint appears when its image is taken. */
export function imagingToCzml({ observations }: ImagingPlan): string {
  const last = observations.reduce((latest, { end }) => (end > latest ? end : latest), '');
  const first = observations.at(0)?.start;
  const clock = first && { clock: { interval: `${first}/${last}`, currentTime: first, multiplier: 60 } };
  const packets = observations.map((image, i) => ({
    id: `image-${i + 1}`,
    name: image.target,
    description: escapeXml(`${image.target} by ${image.satellite} at ${image.start}`),
    availability: `${image.start}/${last}`,
    position: { cartographicDegrees: [image.lon, image.lat, 0] },
    point: { pixelSize: 5 },
    polygon: {
      positions: {
        cartographicDegrees: footprintOf(image)
          .slice(1)
          .flatMap((corner) => [...corner, 0]),
      },
      material: { solidColor: { color: { rgba: [255, 170, 0, 128] } } },
    },
  }));
  return `${JSON.stringify([{ id: 'document', name: 'Imaging plan', version: '1.0', ...clock }, ...packets])}\n`;
}
