export { auditImageTransform } from './image/audit-image';
export type { ImageAuditOptions } from './image/options';
export { auditDeployment, auditSavedTextTransform, type Deployment } from './text/audit-deployment';
export { attackTextTransform, auditTextTransform } from './text/audit-text';
export type { Records, TextAuditOptions } from './text/options';
export type { Identifier, LabelledRecord, LabelledRecords, RecordLabels } from './text/records/labels';
export { readLabelledRecords, type ReadLabelledOptions } from './text/records/read-labelled-records';

export type { CustomAttack, CustomAttackControls } from './custom-attack';
export type { CustomImageAttack, ImageAttackInput } from './image/attack-input';
export type { CustomTextAttack, ProtectedRequest, TextAttackInput } from './text/attack-input';

export type { Sweep, SweepPoint } from './sweep/sweep';
export { sweepTextTransforms, type SweepOptions } from './sweep/sweep-text';

export { checkReportDestination, withoutSamples, writeReport, type WriteOptions } from './report/write-report';
export { summaryOf, type Summary } from './report/summary';
export { verdictsOf, type Verdict } from './report/verdicts';

export type { Convergence } from './converge';
export type {
  AnswerFindings,
  AnswerSample,
  AnyReport,
  Attacker,
  AttackResult,
  AuditReport,
  DeploymentReport,
  ExposedPart,
  IdentifierCounts,
  IdentifierFindings,
  IdentifierRecovery,
  ImageAttack,
  ImageReport,
  MeaningFindings,
  Provenance,
  SecretRecovery,
  Settings,
  StayedIdentifier,
  TaskFindings,
  TaskScore,
  TextAttack,
  TextAttacks,
  TextReport,
  TextSample,
  Utility,
  UtilityCondition,
} from './report/report';
export type { AuditControls } from './session';
export type { Estimate } from './statistics';
