import type { ConsoleLine } from '../../frame/run/protocol/messages.ts';
import type { Diagnostic, Place } from '../../runtime/base/diagnostic.ts';
import { isRecord } from '../../runtime/base/syntax/json.ts';

const MAX_TEXT = 100_000;

function readPlace(value: Record<string, unknown>): Place {
  const numbers = ['line', 'column', 'endLine', 'endColumn'].filter((key) =>
    Number.isInteger(value[key]),
  );
  const keys = typeof value.file === 'string' ? ['file', ...numbers] : [];
  return Object.fromEntries(keys.map((key) => [key, value[key]]));
}

export function readDiagnostic(value: unknown): Diagnostic | undefined {
  if (!isRecord(value)) return undefined;
  const { code, severity, message, stack, tile } = value;
  if (typeof code !== 'string' || typeof message !== 'string') return undefined;
  if (severity !== 'error' && severity !== 'warning') return undefined;
  return {
    code,
    severity,
    message: message.slice(0, MAX_TEXT),
    ...readPlace(value),
    ...(typeof stack === 'string' && { stack: stack.slice(0, MAX_TEXT) }),
    ...(typeof tile === 'string' && { tile }),
  };
}

export function readConsoleLine(value: unknown): ConsoleLine | undefined {
  if (!isRecord(value)) return undefined;
  const { args, text } = value;
  const level = (['log', 'info', 'warn', 'error', 'debug'] as const).find(
    (each) => each === value.level,
  );
  if (!level || !Array.isArray(args) || typeof text !== 'string') return undefined;
  return { level, args, text: text.slice(0, MAX_TEXT), ...readPlace(value) };
}
