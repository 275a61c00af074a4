import { setImmediate as nextTurn } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { JobQueue } from '../../src-main/jobs/queue.ts'

/** The queue's decisions alone. Real processes are tested through the app. */
function queueOf(cores, memory) {
  const jobs = []
  const fork = () => {
    const process = { exited: Promise.resolve(), kill: () => process.job?.reject(new Error('killed')) }
    process.order = (order) =>
      Object.assign(process.job, order.type === 'threads' ? { threads: order.count } : { asked: order.reason })
    return process
  }
  const queue = new JobQueue({ cores, memory, fork, onJobs() {}, onSaved() {} })
  function add(bytes) {
    const job = {}
    jobs.push(job)
    const work = (process) => new Promise((resolve, reject) => (process.job = Object.assign(job, { resolve, reject })))
    queue.add({
      gameId: 1,
      title: '',
      gameTitle: '',
      bytes,
      work,
      onFailed: (error) => (job.failed = error),
      onDropped: (reason) => (job.dropped = reason),
    })
  }
  return { queue, jobs, add, states: () => queue.views.map(({ state }) => state) }
}

test('running jobs share the cores evenly, and get them back', async () => {
  const { jobs, add } = queueOf(8, 100)
  add(1)
  expect(jobs[0].threads).toBe(8)
  add(1)
  add(1)
  expect(jobs.map(({ threads }) => threads)).toEqual([3, 3, 2])
  jobs[0].resolve()
  await nextTurn()
  expect(jobs.slice(1).map(({ threads }) => threads)).toEqual([4, 4])
})

test('a job waits for memory, in its turn, and starts even if the one before it fails', async () => {
  const { jobs, add, states } = queueOf(8, 100)
  for (const bytes of [70, 70, 1]) add(bytes)
  expect(states()).toEqual(['running', 'queued', 'queued'])
  jobs[0].reject('broken')
  await nextTurn()
  expect([jobs[0].failed, ...states()]).toEqual(['broken', 'running', 'running'])
})

test('stopping drops a queued job, asks a running one, and kills it the second time', async () => {
  const { queue, jobs, add, states } = queueOf(1, 100)
  for (const bytes of [1, 1]) add(bytes)
  for (const id of [2, 1]) queue.stop(id, 'stop')
  expect([jobs[1].dropped, jobs[0].asked, ...states()]).toEqual(['stop', 'stop', 'stopping'])
  queue.stop(1, 'stop')
  await nextTurn()
  expect([jobs[0].dropped, jobs[0].failed, states()]).toEqual(['quit', undefined, []])
})
