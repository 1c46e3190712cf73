import type { Session } from './session';

/** Hints and lenses that shift at every key are a distraction, so they catch up at a pause. */
const PAUSE_MS = 300;

/** An editor asks again about a document that was edited. This asks it to when anything else may change the answer. */
export function refreshWhenStale(session: Session, refresh: () => Promise<void>): void {
  let timer: NodeJS.Timeout | undefined;
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => session.inBackground(refresh()), PAUSE_MS).unref();
  };
  session.preferences.onDidChange(schedule);
  session.projectChanged.event(schedule);
  session.files.onDidClose(schedule);
  session.files.onDidChange(({ parts }) => (parts.length > 1 || session.files.all().length > 1) && schedule());
}
