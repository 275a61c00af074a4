import type { AnswerOf, CheckedRequest, RequestName } from '../../../src-shared/bridge.ts'
import type { Desk } from '../desk.ts'

export type Handlers = {
  [Name in RequestName]: (desk: Desk, request: CheckedRequest<Name>) => AnswerOf<Name> | Promise<AnswerOf<Name>>
}
