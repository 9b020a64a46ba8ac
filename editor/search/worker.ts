// dist/editor/search.js
import { answerWith } from '../workbench/background.ts';
import { search } from './matches.ts';

answerWith(search);
