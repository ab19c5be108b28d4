export { interruptibly } from '@sg/server/command';
