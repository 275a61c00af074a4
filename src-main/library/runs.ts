import { wordsFor } from '../../src-shared/concepts.ts'
import type { RunDetail, RunEntry, RunQuery, RunState } from '../../src-shared/library.ts'
import type { RunSettings } from '../../src-shared/settings.ts'
import { settingsTitle } from '../../src-shared/verdict.ts'
import type { Page } from '../../src-shared/views.ts'
import type { Database } from './database.ts'
import { type Games, present } from './games.ts'

const FROM =
  'FROM runs JOIN games ON games.id = runs.game_id WHERE runs.deleted_at IS NULL AND games.deleted_at IS NULL'
const COLUMNS = `runs.id, game_id AS gameId, title AS gameTitle, name, note, starred, state, settings,
  runs.created_at AS createdAt, gap, welfare, payoff_range AS payoffRange, rounds, seconds`

/** The only text that is ever put into a query; all else is bound. */
const ORDERS: Record<NonNullable<RunQuery['order']>, string> = {
  createdAt: 'runs.id',
  name: 'name COLLATE NOCASE',
  game: 'title COLLATE NOCASE',
  concept: 'rung',
  state: 'state',
  gap: 'gap',
  welfare: 'welfare',
  rounds: 'rounds',
  seconds: 'seconds',
}

const FILTER = `
  AND (:gameId IS NULL OR game_id = :gameId) AND (:state IS NULL OR state = :state) AND starred >= :starred
  AND (:search = '' OR has_words(name || ' ' || note || ' ' || title, :search))`

type Row = Omit<RunEntry, 'settings' | 'starred'> & { settings: string; starred: number }
type Extras = { revision: number; problem: string | null; logFile: string | null }

const entryOf = <Found extends Row>(row: Found): Omit<Found, 'settings' | 'starred'> & RunEntry => ({
  ...row,
  settings: JSON.parse(row.settings),
  starred: row.starred === 1,
})

/** The list of runs and their states. What they found is in `Results`. */
export class Runs {
  private readonly database: Database
  private readonly games: Games

  constructor(database: Database, games: Games) {
    this.database = database
    this.games = games
    // SQLite's own LIKE folds only ASCII letters, and gives % and _ a meaning.
    database.function('has_words', { deterministic: true }, (text, words) => {
      const lower = String(text).toLowerCase()
      return Number(
        String(words)
          .split(' ')
          .every((word) => lower.includes(word)),
      )
    })
  }

  create(
    gameId: number,
    settings: RunSettings,
    name = settingsTitle(settings),
    importHash: string | null = null,
  ): number {
    const { lastInsertRowid } = this.database
      .prepare(
        `INSERT INTO runs (game_id, name, state, settings, rung, import_hash, created_at) VALUES (?, ?, 'queued', ?, ?, ?, ?)`,
      )
      .run(gameId, name, JSON.stringify(settings), wordsFor(settings.concept).rank, importHash, Date.now())
    return Number(lastInsertRowid)
  }

  imported(gameId: number, importHash: string): number | undefined {
    const sql = 'SELECT id FROM runs WHERE game_id = ? AND import_hash = ? AND deleted_at IS NULL'
    return this.database.prepare<[number, string], number>(sql).pluck().get(gameId, importHash)
  }

  list({
    offset,
    limit,
    gameId,
    state,
    starred,
    search = '',
    order = 'createdAt',
    ascending,
  }: RunQuery): Page<RunEntry> {
    const bound = {
      gameId: gameId ?? null,
      state: state ?? null,
      starred: Number(starred ?? 0),
      search: search.trim().toLowerCase(),
    }
    const sorted = `ORDER BY ${ORDERS[order]} ${ascending ? 'ASC' : 'DESC'} NULLS LAST, runs.id DESC`
    return {
      total: Number(this.database.prepare(`SELECT count(*) ${FROM} ${FILTER}`).pluck().get(bound)),
      rows: this.database
        .prepare<[object], Row>(`SELECT ${COLUMNS} ${FROM} ${FILTER} ${sorted} LIMIT :limit OFFSET :offset`)
        .all({ ...bound, limit, offset })
        .map(entryOf),
    }
  }

  entry(id: number): RunEntry & Extras {
    const sql = `SELECT ${COLUMNS}, revision, problem, log_file AS logFile ${FROM} AND runs.id = ?`
    return entryOf(present(this.database.prepare<[number], Row & Extras>(sql).get(id), 'run'))
  }

  detail(id: number): RunDetail {
    return this.database.transaction((): RunDetail => {
      const { problem, logFile, ...entry } = this.entry(id)
      const { summary } = this.games.detail(entry.gameId)
      const record = this.database
        .prepare<[number], string>('SELECT record FROM run_records WHERE run_id = ?')
        .pluck()
        .get(id)
      return {
        ...entry,
        players: summary.players.map(({ name }) => name),
        gameKind: summary.kind,
        record: record && JSON.parse(record),
        problem: problem ?? undefined,
        logFile: logFile ?? undefined,
      }
    })()
  }

  edit(id: number, { name, note, starred }: { name?: string; note?: string; starred?: boolean }): void {
    this.database
      .prepare(
        'UPDATE runs SET name = coalesce(?, name), note = coalesce(?, note), starred = coalesce(?, starred) WHERE id = ?',
      )
      .run(name ?? null, note ?? null, starred === undefined ? null : Number(starred), id)
  }

  setState(id: number, state: RunState, problem?: string, logFile?: string): void {
    this.database
      .prepare('UPDATE runs SET state = ?, problem = ?, log_file = ? WHERE id = ?')
      .run(state, problem ?? null, logFile ?? null, id)
  }

  setSettings(id: number, settings: RunSettings): void {
    this.database.prepare('UPDATE runs SET settings = ? WHERE id = ?').run(JSON.stringify(settings), id)
  }

  /** At launch, when no job can be alive. */
  markInterrupted(): void {
    this.database.exec(`UPDATE runs SET state = 'interrupted' WHERE state IN ('queued', 'running')`)
  }
}
