export const FINISHES = ['paint', 'accent', 'glass', 'trim', 'hole', 'metal', 'lamp', 'lens'] as const;
export type Finish = (typeof FINISHES)[number];
