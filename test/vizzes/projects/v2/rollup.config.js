const buble = require('@rollup/plugin-buble');

export default { input: 'index.js', plugins: [buble()] };
