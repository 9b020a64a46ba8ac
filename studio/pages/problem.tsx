import type { ComponentChildren } from 'preact';
import { useTitle } from '../ui/hooks.ts';

interface ProblemProps {
  title: string;
  cause: string;
  children?: ComponentChildren;
}

/** A page that stands in for one that cannot be shown. */
export function ProblemPage({ title, cause, children }: ProblemProps) {
  useTitle(title);
  return (
    <main class="problem-page">
      <h1>{title}</h1>
      <p role="alert">{cause}</p>
      <div class="row">
        {children}
        <a class="button" href="#/">
          Back to the gallery
        </a>
      </div>
    </main>
  );
}
