export { default as frameScript } from 'script:frame/inline/index.ts';
export { requireInlineScripts } from '../running/policy.ts';
