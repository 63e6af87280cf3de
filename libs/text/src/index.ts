export { cellsOfLine } from './csv-records.js';
export { readDate, type DateReading } from './dates.js';
export { decodeText } from './decoding.js';
export { readMonths } from './embargo-months.js';
export { languageCode } from './languages.js';
export { quoted } from './quoting.js';
export { readTable, type Table, type TableRow } from './table.js';
