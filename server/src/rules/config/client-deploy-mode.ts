import { InForce } from '../../model/settings/effective';
import { DEPLOY_MODE } from '../../spark/config/launcher';
import { defineSettingsRule } from '../rule';
import { fixOf, rewriteFix } from './fixes';

const TITLE = 'Use cluster mode (check what the driver reads or prints locally)';

export const clientDeployMode = defineSettingsRule({
  id: 'client-deploy-mode',
  group: 'advice',
  summary: 'A YARN job whose driver runs on the submitting machine.',
  fix: 'unsafe',
  check({ settings, sparkVersion, report }) {
    for (const scope of settings.scopes) {
      const inForce = new InForce({ scope, guards: [] }, sparkVersion);
      const master = inForce.setting('spark.master');
      if (!scope.launch?.needsApplication || !master?.value || !/^yarn(?:-client)?$/.test(master.value.text)) continue;
      // Another script's `--deploy-mode` says nothing about this command.
      const isClient = inForce.lacks(DEPLOY_MODE) ? !scope.mayAlsoSet(DEPLOY_MODE) : inForce.deployMode === 'client';
      if (!isClient) continue;
      const mode = inForce.setting(DEPLOY_MODE)?.value;
      const fix = mode
        ? rewriteFix(TITLE, false, mode, 'cluster')
        : fixOf(TITLE, false, master.addition(DEPLOY_MODE, 'cluster'));
      report({
        at: (mode ?? master.value).at,
        message:
          'In client mode the driver runs on the submitting machine, and the job dies with it. Use `--deploy-mode cluster` for unattended jobs.',
        fixes: master.value.text === 'yarn' ? [fix] : [],
      });
    }
  },
});
