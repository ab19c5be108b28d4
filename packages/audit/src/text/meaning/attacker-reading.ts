import type { Attacker } from '../../report/report';
import type { Guesses } from '../context';

/** The best reading that one attacker has of the requests. */
export interface AttackerReading {
  /** Such as "the best reading". */
  name: string;
  attacker: Attacker;
  guesses: Guesses;
}
