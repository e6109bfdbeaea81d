/** The build compiles them from estimates.wat. */
export const bytes: Uint8Array;
