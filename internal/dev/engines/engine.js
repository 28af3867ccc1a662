// Answers trials with RegExp, as engines.go describes.
const vm = require('vm')

const millisecondsPerTrial = 1000
const isInsideSymbol = (text, at) => text.codePointAt(at - 1) > 0xFFFF

function spans(text, match) {
  // A lone surrogate counts as three bytes, and the middle of a symbol is two in.
  const offset = at => Buffer.byteLength(text.slice(0, at)) - isInsideSymbol(text, at)
  return match && match.indices.flatMap(span => span ? span.map(offset) : [-1, -1])
}

function matchAt(sticky, text, at) {
  sticky.lastIndex = at
  return sticky.exec(text)
}

// Under the flag u, V8's own search also starts inside a symbol, which the standard rules out.
function* matchAllByStandard(sticky, text) {
  for (let at = 0; at <= text.length;) {
    const match = !isInsideSymbol(text, at) && matchAt(sticky, text, at)
    if (match) yield match
    at += match && match[0].length || 1
  }
}

function answer(noShortcuts, body, flags, ...texts) {
  const withFlags = more => [...new Set(flags + more)].join('')
  let search, whole
  const byStandard = noShortcuts && /[uv]/.test(flags) && !flags.includes('y')
  try {
    new RegExp(body, flags)
    search = new RegExp(body, withFlags(byStandard ? 'dy' : 'dg'))
    whole = new RegExp(`(?:${body})(?![\\s\\S])`, withFlags('dy'))
    whole.test('') // V8 finds that a pattern is too large only when it first runs
  } catch (error) {
    return { error: error.message }
  }
  return {
    outcomes: texts.map(text => ({
      whole: spans(text, matchAt(whole, text, 0)),
      all: [...byStandard ? matchAllByStandard(search, text) : text.matchAll(search)].map(match => spans(text, match)),
    })),
  }
}

const script = new vm.Script('run()')
console.log(require('fs').readFileSync(0, 'utf8').split('\n').slice(0, -1).map(line => {
  const [noShortcuts, ...fields] = line.split(',')
  globalThis.run = () => answer(noShortcuts === '1', ...fields.map(hex => Buffer.from(hex, 'hex').toString()))
  try {
    return JSON.stringify(script.runInThisContext({ timeout: millisecondsPerTrial }))
  } catch (error) {
    if (error.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT' && !/too large|stack/i.test(error.message)) throw error
    return '{"gaveUp":true}'
  }
}).join('\n'))
