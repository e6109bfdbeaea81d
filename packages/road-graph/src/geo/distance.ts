/** On a sphere of the Earth's mean radius. */
export const METERS_PER_DEGREE = (6_371_008.8 * Math.PI) / 180;
export const RADIANS_PER_DEGREE = Math.PI / 180;

/** Great-circle distance between two positions in degrees. */
export function metersBetween(lat1: number, lon1: number, lat2: number, lon2: number): number {
  const north = Math.sin(((lat2 - lat1) * RADIANS_PER_DEGREE) / 2);
  const east = Math.sin(((lon2 - lon1) * RADIANS_PER_DEGREE) / 2);
  const haversine = north ** 2 + Math.cos(lat1 * RADIANS_PER_DEGREE) * Math.cos(lat2 * RADIANS_PER_DEGREE) * east ** 2;
  return (2 * Math.asin(Math.min(1, Math.sqrt(haversine))) * METERS_PER_DEGREE) / RADIANS_PER_DEGREE;
}
