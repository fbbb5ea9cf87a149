/** How far can be seen. The land reaches this far beyond the lap. */
export const VIEW_DISTANCE = 1500; // m
