const text = (description: string) => ({ type: 'string', description });

const versions = (description: string) => ({
  type: 'object',
  description,
  additionalProperties: text('A version, a range such as "^7", or a tag.'),
});

/** The fields of package.json that vizframe reads, and a few common ones. Others are allowed. */
export const packageSchema = {
  type: 'object',
  properties: {
    name: text('The name of the viz.'),
    title: text('The title of the viz, if its README opens with no heading.'),
    description: text('A line about the viz, for its card in a gallery.'),
    version: text('The version of the viz.'),
    license: text('The licence of the viz, as an SPDX name such as "MIT".'),
    type: { enum: ['module', 'commonjs'], description: 'How Node reads .js files.' },
    dependencies: versions('The version of each package that the viz imports.'),
    devDependencies: versions('The version of each imported package that is not in dependencies.'),
    vizhub: {
      type: 'object',
      description: 'Settings of a viz from VizHub.',
      properties: {
        id: text('The id by which other vizzes import this one.'),
        libraries: {
          type: 'object',
          description: 'Packages to load by script tag, so that each is a global.',
          additionalProperties: {
            type: 'object',
            properties: {
              global: text('The global that the script defines, such as "d3".'),
              path: text('The script in the package, such as "/dist/d3.min.js".'),
            },
          },
        },
      },
    },
  },
};
