// Reads every record of a file, and prints the time and peak memory as JSON. Usage: read-corpus.ts FILE
import { readRecords } from '@sg/data';
import { processCost } from './process-cost';

let records = 0;
const reader = readRecords(process.argv[2]);
while (!(await reader.next()).done) records++;
console.log(JSON.stringify({ records, ...processCost() }));
