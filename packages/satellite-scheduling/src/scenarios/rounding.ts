// Generated files keep few digits, so that they stay short and readable.
export const hundredths = (value: number): number => Math.round(100 * value) / 100;
export const thousandths = (value: number): number => Math.round(1000 * value) / 1000;
