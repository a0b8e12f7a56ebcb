// Access levels and categories. An unsecured site records them and enforces nothing.
import type { ControlPoint } from '../job/controlPoint'
import { ACCESS_LEVEL_NAMES } from '../site/users'
import { FET, type Fet } from './fet'

/** A security conflict, unless the job may move a job or file from one level to the other. */
export function checkLevelChange(controlPoint: ControlPoint, from: number, to: number): void {
  if (!controlPoint.site.secured) return
  if (!controlPoint.validLevels.includes(to)) {
    throw controlPoint.securityConflict(`${ACCESS_LEVEL_NAMES[to]} IS NOT VALID FOR THE JOB`)
  }
  if (to < from && !controlPoint.user.mayLower) {
    throw controlPoint.securityConflict(
      `${ACCESS_LEVEL_NAMES[from]} MAY NOT BE LOWERED TO ${ACCESS_LEVEL_NAMES[to]}`,
    )
  }
}

/** SETJAL. On an unsecured site no job has a level. */
export function setJobAccessLevel(controlPoint: ControlPoint, level: number): void {
  checkLevelChange(controlPoint, controlPoint.accessLevel, level)
  if (controlPoint.site.secured) controlPoint.accessLevel = level
}

/** The level that a FET asks for a new file, if it asks for one that the job may give. */
export function levelForNewFile(controlPoint: ControlPoint, fet: Fet): number | undefined {
  if (!fet.isSet(FET.usesAccessLevel)) return undefined
  const level = fet.get(FET.accessLevel)
  checkLevelChange(controlPoint, controlPoint.accessLevel, level)
  return level
}

/** Whether a job may touch a permanent file with these markings. */
export function isCleared(
  { site, validLevels, user }: ControlPoint,
  file: { accessLevel: number; accessCategories: readonly number[] },
): boolean {
  if (!site.secured) return true
  const hasCategories = file.accessCategories.every((each) => user.categories.includes(each))
  return hasCategories && validLevels.includes(file.accessLevel)
}
