// Bundlers drop a bare import of this package, whose build for Node wrongly declares no side effects.
import { MathBackendCPU } from '@tensorflow/tfjs-backend-cpu';
import * as tf from '@tensorflow/tfjs-core';
import { registerGradients } from './autodiff/register-gradients';

registerGradients();

// The CPU backend prints an advertisement at its first use under Node, and has no flag that turns off only that.
const { registry, registryFactory } = tf.engine();
const silence = <Backend extends object>(backend: Backend): Backend => Object.assign(backend, { firstUse: false });
registryFactory.cpu.factory = () => silence(new MathBackendCPU());
if (registry.cpu) silence(registry.cpu);
