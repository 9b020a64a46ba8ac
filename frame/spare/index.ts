// The frame's script in a spare frame, in either mode.
import { INLINE_BASE } from '../../runtime/link/linked.ts';
import { readBoot } from '../boot.ts';
import { createFrame } from '../frame.ts';
import { inlineAccess } from '../inline/access.ts';
import { VizPage } from '../pages/viz-page.ts';
import { servedAccess } from '../served/access.ts';
import { connect } from '../start.ts';
import { spareMethods } from './spare.ts';

const settings = readBoot();
const accessFiles = settings.base === INLINE_BASE ? inlineAccess : servedAccess;

const methods = spareMethods(settings.base, (plan) => {
  const boot = { ...settings, plan };
  const frame = createFrame(boot, host);
  const page = new VizPage(frame, accessFiles(frame, boot));
  Object.assign(methods, page.methods);
  return page;
});
const host = connect(settings.base, methods);
