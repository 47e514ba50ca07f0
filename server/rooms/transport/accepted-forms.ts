/** The optional forms of update that a client has asked for. docs/protocol.md describes them. */
export interface AcceptedForms {
  /** The status and events come as differences, in one packet with a frame of the short version. */
  readonly compact: boolean;
  /** An update may come between two ticks, when the client's team has made an edit. */
  readonly early: boolean;
  /** A status may lack what the client can work out from its view. */
  readonly brief: boolean;
}

/** `accepts` is the client's join option. */
export function acceptedForms(accepts: readonly string[]): AcceptedForms {
  const compact = accepts.includes('compact');
  return { compact, early: compact && accepts.includes('early'), brief: compact && accepts.includes('brief') };
}
