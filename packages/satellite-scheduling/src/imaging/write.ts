import { csvLine, escapeXml } from '@horae/kernel/internal/io';
import type { ImagingPlan } from './input.ts';
import { cutAtDateLine, footprintOf, groundTracksOf } from './shapes.ts';

// prettier-ignore
const COLUMNS = [
  'activity', 'satellite', 'target', 'strip', 'reversed', 'station', 'antenna', 'start', 'end', 'rollDeg', 'pitchDeg', 'offNadirDeg',
  'earliestStart', 'latestStart', 'delaySeconds', 'gbit', 'storedGbit', 'batteryWh', 'reason',
];
/** Between two positions of an orbit, which Cesium joins by polynomials of `DEGREE`. */
const [STEP_SECONDS, DEGREE] = [180, 7];

/** Images and downloads in order of time, and then the unplanned requests. */
export function imagingToCsv({ observations, downloads, unplanned }: ImagingPlan): string {
  const activities = [
    ...observations.map((image) => ({ activity: 'image', ...image, corners: undefined })),
    ...downloads.map((download) => ({ activity: 'download', ...download })),
  ].toSorted((a, b) => Date.parse(a.start) - Date.parse(b.start));
  const rows: Record<string, string | number | boolean | undefined>[] = [
    ...activities,
    ...unplanned.map((miss) => ({ activity: 'unplanned', ...miss })),
  ];
  return [COLUMNS, ...rows.map((row) => COLUMNS.map((column) => row[column]))].map(csvLine).join('');
}

/** A footprint for each image. */
export function imagingToGeoJson({ observations }: ImagingPlan): string {
  const features = observations.map((image) => {
    const rings = cutAtDateLine(footprintOf(image));
    const geometry =
      rings.length === 1
        ? { type: 'Polygon', coordinates: rings }
        : { type: 'MultiPolygon', coordinates: rings.map((ring) => [ring]) };
    return { type: 'Feature', geometry, properties: image };
  });
  return `${JSON.stringify({ type: 'FeatureCollection', features })}\n`;
}

function orbitPackets(plan: ImagingPlan): object[] {
  const epoch = plan.horizon?.start ?? '';
  return groundTracksOf(plan, STEP_SECONDS).flatMap(({ satellite, points }, k) => {
    if (points.length < 2) return [];
    const halfOrbitSeconds = Math.round(43_200 / plan.satellites![k].elements.meanMotionRevPerDay);
    return {
      id: `satellite-${k + 1}`,
      name: satellite,
      availability: `${epoch}/${new Date(Date.parse(epoch) + 1000 * points.at(-1)!.seconds).toISOString()}`,
      position: {
        epoch,
        referenceFrame: 'FIXED',
        interpolationAlgorithm: 'LAGRANGE',
        interpolationDegree: DEGREE,
        cartographicDegrees: points.flatMap(({ seconds, lon, lat, heightMeters }) => [
          seconds,
          Number(lon.toFixed(4)),
          Number(lat.toFixed(4)),
          Math.round(heightMeters),
        ]),
      },
      point: { pixelSize: 7 },
      label: { text: satellite, font: '12px sans-serif', pixelOffset: { cartesian2: [0, -14] } },
      path: { leadTime: halfOrbitSeconds, trailTime: halfOrbitSeconds, width: 1 },
    };
  });
}

/** For Cesium: the satellites fly their orbits, and each footprint appears when its image is taken. */
export function imagingToCzml(plan: ImagingPlan): string {
  const { observations, horizon } = plan;
  const last = horizon?.end ?? observations.reduce((latest, { end }) => (end > latest ? end : latest), '');
  const first = horizon?.start ?? observations.at(0)?.start;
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
  return `${JSON.stringify([{ id: 'document', name: 'Imaging plan', version: '1.0', ...clock }, ...orbitPackets(plan), ...packets])}\n`;
}
