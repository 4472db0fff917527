/** As much of JSON Schema as the API's description uses for input. */
export interface Schema {
  readonly $ref?: string;
  readonly type?: string;
  readonly format?: string;
  readonly description?: string;
  readonly enum?: readonly unknown[];
  readonly const?: unknown;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly anyOf?: readonly Schema[];
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
}

interface Described {
  readonly parameters?: readonly { readonly name: string }[];
  readonly requestBody?: { readonly content: Readonly<Record<string, { readonly schema: Schema }>> };
}

export interface Description {
  readonly paths: Readonly<Record<string, Readonly<Record<string, Described>>>>;
}

export interface Write {
  readonly method: string;
  /** With its parameters in braces. */
  readonly path: string;
  readonly body: Schema | undefined;
  /** It says that it can be sent for approval. */
  readonly isGoverned: boolean;
}

/** Every operation of the API that is not a GET. */
export const writesIn = ({ paths }: Description): Write[] =>
  Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods)
      .filter(([method]) => method !== 'get' && method !== 'head')
      .map(([method, { parameters = [], requestBody }]) => ({
        method: method.toUpperCase(),
        path,
        body: requestBody?.content['application/json']?.schema,
        isGoverned: parameters.some(({ name }) => name === 'countersign-approval'),
      })),
  );
