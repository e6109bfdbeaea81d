export type { CloudForecast, DownlinkStation, ImagingInput, ImagingPlan, ImagingRequest } from './input.ts';
export { ImagingWindows } from './geometry.ts';
export { checkImaging, planImaging, type ImagingOptions } from './job.ts';
export {
  readCloudForecasts,
  readDownlinkStations,
  readImagingPlan,
  readImagingRequests,
  readImagingSettings,
} from './read.ts';
export type { ImagingSettings } from './settings.ts';
export { imagingToCsv, imagingToCzml, imagingToGeoJson } from './write.ts';
