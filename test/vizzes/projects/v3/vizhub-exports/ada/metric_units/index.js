export const withUnit = (weight) => `${weight} kg`;
