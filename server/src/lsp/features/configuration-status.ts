import { DiagnosticSeverity, MessageType, Range, RequestType, ShowMessageNotification } from 'vscode-languageserver';
import { ConfigError } from '../../engine/errors';
import { formatSparkVersion } from '../../spark/version';
import { FILE_STATUS_REQUEST, SOURCE, STATUS_CHANGED_NOTIFICATION, type FileStatus } from '../protocol';
import type { Session } from '../session';
import { toUri } from '../uris';

/** Shows a broken configuration or baseline file for as long as it is broken, and answers the status item. */
export function configurationStatus(session: Session): undefined {
  const { connection } = session;
  /** By the broken file's path: its fault, and a source file that it holds up. */
  const faults = new Map<string, { error: ConfigError; source: string }>();

  const show = (error: ConfigError, source: string): void => {
    const known = faults.get(error.path)?.error;
    faults.set(error.path, { error, source });
    if (known?.message === error.message && known.position?.line === error.position?.line) return;
    publish(session, error.path, error);
    if (known) return;
    const message = `sparkcheck is paused until ${error.path} is mended. ${error.message}`;
    session.inBackground(
      connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Error, message }),
    );
  };

  session.configFailed.event(({ error, source }) => show(error, source));
  session.projectChanged.event(() => {
    for (const [path, { source }] of faults) {
      const status = statusOf(session, source);
      if (status instanceof ConfigError) show(status, source);
      if (status instanceof ConfigError && status.path === path) continue;
      faults.delete(path);
      publish(session, path, undefined);
    }
    session.inBackground(connection.sendNotification(STATUS_CHANGED_NOTIFICATION));
  });

  connection.onRequest(new RequestType<{ uri: string }, FileStatus | null, void>(FILE_STATUS_REQUEST), ({ uri }) => {
    const path = session.files.part(uri)?.file.document.path;
    const status = path === undefined ? null : statusOf(session, path);
    return status instanceof ConfigError ? { kind: 'broken-config', configUri: toUri(status.path) } : status;
  });
}

function statusOf({ workspace: { configuration } }: Session, path: string): FileStatus | ConfigError {
  try {
    configuration.baselineFor(path);
    const configPath = configuration.fileFor(path);
    const configUri = configPath && toUri(configPath);
    if (configuration.isExcluded(path)) return { kind: 'excluded', configUri };
    return {
      kind: 'ok',
      sparkVersion: formatSparkVersion(configuration.configurationFor(path).sparkVersion),
      configUri,
    };
  } catch (error) {
    if (error instanceof ConfigError) return error;
    throw error;
  }
}

function publish(session: Session, path: string, error: ConfigError | undefined): void {
  const { line = 1, column = 1 } = error?.position ?? {};
  const range = Range.create(line - 1, column - 1, line - 1, column - 1);
  const diagnostics = error
    ? [{ range, severity: DiagnosticSeverity.Error, source: SOURCE, message: error.message }]
    : [];
  session.inBackground(session.connection.sendDiagnostics({ uri: toUri(path), diagnostics }));
}
