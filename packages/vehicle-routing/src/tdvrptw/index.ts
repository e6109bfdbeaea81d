// oxlint-disable-next-line
export {};
