import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { createCommands } from './commands.ts';
import { ViewState } from './view-state.ts';

/** What one editor's components are given: its state, and the commands that act on it. */
export class View extends ViewState {
  readonly commands = createCommands(this);
}

export const ViewContext = createContext<View>(undefined as never);

export function useView(): View {
  return useContext(ViewContext);
}
