// The messages between the page and its compiler worker.
import type { Job } from '../../runtime/loaders/job.ts';
import type { Loaded } from '../../runtime/loaders/loader.ts';

export interface CompileRequest {
  id: number;
  job: Job;
}

export type CompileReply = { id: number } & ({ loaded: Loaded } | { failure: string });
