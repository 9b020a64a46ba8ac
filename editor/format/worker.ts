// dist/editor/format.js
import { answerWith } from '../workbench/background.ts';
import { formatFile } from './format.ts';

answerWith(formatFile);
