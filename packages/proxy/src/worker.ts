import '@sg/server/worker';
