export const times = (count, item) => Array.from({ length: count }, (_, k) => item(k));
export const list = (count, item, separator = ", ") => times(count, item).join(separator);
export const sum = (numbers) => numbers.reduce((total, number) => total + Number(number), 0);
