export const HIGHEST_CODE = 4095;

export const isReturnCode = (rc: unknown): rc is number =>
  typeof rc === 'number' && Number.isInteger(rc) && rc >= 0 && rc <= HIGHEST_CODE;
