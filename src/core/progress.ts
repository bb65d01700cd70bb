/** Told what a solver is doing, at every step. The caller decides whether and how often to show it. */
export type Progress = (activity: string) => void;

export const silent: Progress = () => {};
