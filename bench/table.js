export const figure = (value) => String(Number(value.toPrecision(3)));

export const printRow = (cells) => console.log(cells.map((cell) => String(cell).padStart(15)).join(''));
