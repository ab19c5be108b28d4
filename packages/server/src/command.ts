/**
 * The command `sg-server`, and the parts that `sg` shares with it. They are for those two commands only, and may change
 * in any release.
 *
 * @packageDocumentation
 */
export { addHideOptions, givenHideFlag, readHideFlags, type HideFlags } from './command-line/hide-flags';
export { interruptibly } from './command-line/interrupt';
export { main } from './command-line/main';
export { jsonOption, numberParser, positiveInteger, positiveNumber, wholeNumber } from './command-line/options';
export { defineProxy, type ProxyParts } from './command-line/proxy-command';
export { newProgram, runProgram } from './command-line/run-program';
export { addServerFlags, runServer, type ServerFlags } from './command-line/run-server';
export { printable, printNote, printResult, type Terminal, type TextSink } from './command-line/terminal';
