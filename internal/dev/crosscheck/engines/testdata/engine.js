// Answers trials with RegExp, as engine_test.go describes.
const vm = require('vm')

function answer({ body, flags, texts }) {
  let found, whole
  try {
    found = new RegExp(body, flags.replace(/y/, '') + 'y')
    whole = new RegExp(`(?:${body})(?![\\s\\S])`, found.flags)
  } catch (error) {
    return { error: error.message }
  }
  const at = (re, text, i) => { re.lastIndex = i; return re.test(text) }
  // Under the flag u, V8's own search also starts inside a symbol, which the standard rules out.
  const starts = text => flags.includes('y') ? [0]
    : [...Array(text.length + 1).keys()].filter(i => !/[uv]/.test(flags) || !(text.codePointAt(i - 1) > 0xFFFF))
  return {
    whole: texts.map(text => at(whole, text, 0)),
    found: texts.map(text => starts(text).some(i => at(found, text, i))),
  }
}

const script = new vm.Script('run()')
console.log(JSON.stringify(JSON.parse(require('fs').readFileSync(0)).map(trial => {
  globalThis.run = () => answer(trial)
  try {
    return script.runInThisContext({ timeout: 300 })
  } catch (error) {
    if (error.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error
    return {}
  }
})))
