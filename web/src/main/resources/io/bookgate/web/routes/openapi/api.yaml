# Served as /openapi.json, merged with the other files of this folder and the JSON Schemas of the schemas module.
openapi: 3.1.0
info:
  title: Bookgate
  version: "1"
  license: {name: Apache-2.0, identifier: Apache-2.0}
  description: >-
    Sell, and steer what is sold. Any gate instance answers any route. Bodies are read as JSON whatever their
    Content-Type, and an unknown field in one is a 400. Answers may gain fields in later releases.
    An unknown query parameter on a route under /v1 is a 400 too.
    Each operation's x-role is the least role that it takes when the server has tokens.
servers: [{url: /}]
security: [{token: []}, {}]

components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: Needed when the server runs with --token-file.}

  parameters:
    ifMatch: {name: If-Match, in: header, schema: {type: string}, description: "The ETag that came with a GET of the same route. After a change since then, the answer is a 412."}
    network: {name: network, in: path, required: true, schema: {$ref: "#/components/schemas/Request/properties/network"}}
    period: {name: period, in: path, required: true, schema: {$ref: "#/components/schemas/Request/properties/period"}}
    id:
      name: id
      in: path
      required: true
      schema: {$ref: "#/components/schemas/Request/properties/id"}
      description: Percent-encoded as UTF-8, slashes included.

  requestBodies:
    Confirmation:
      description: Where sales have been stopped, the hold is refused and freed. The field force confirms it even so, and takes the admin role.
      content:
        application/json:
          schema:
            allOf: [{$ref: "#/components/schemas/Stamp"}]
            properties:
              force: {$ref: "#/components/schemas/Request/properties/force"}
    OverridesPatch:
      description: A JSON merge patch of overrides. Null removes a setting, and "unlimited" lifts a limit.
      required: true
      content:
        application/merge-patch+json: {schema: {$ref: "#/components/schemas/OverridesPatch"}}
        application/json: {schema: {$ref: "#/components/schemas/OverridesPatch"}, example: {demandFactor: 3, limits: {saver: null}}}
    Stamp:
      content: {application/json: {schema: {$ref: "#/components/schemas/Stamp"}}}

  responses:
    Decision:
      description: The committed decision, whatever its outcome.
      content: {application/json: {schema: {$ref: "#/components/schemas/Decision"}}}
    Network:
      description: The network.
      content: {application/json: {schema: {$ref: "#/components/schemas/Network"}}}
    Overrides:
      description: Those in force, with who set them and when. Both maps are empty if there are none.
      content: {application/json: {schema: {$ref: "#/components/schemas/Overrides"}}}
    Text:
      description: Plain text.
      content: {text/plain: {}}
    Problem:
      description: >-
        400: the input is wrong. 401: no known token. 403: the role is too low, or another site's page sent it.
        404: no such route, network or booking. 405: no such method. 409: it conflicts with the books. 412: If-Match is out of date.
        413: the body is too large. 429: overload, and nothing was done. 503: not now, or the outcome is unknown.
      headers:
        Retry-After: {description: "Seconds, on a 429 or a 503.", schema: {type: integer}}
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}

  schemas:
    Request: {$ref: request.schema.json}
    Decision: {$ref: decision.schema.json}
    Network: {$ref: network.schema.json}
    Controls: {$ref: controls.schema.json}
    Overrides: {$ref: overrides.schema.json}
    Aggregate: {$ref: aggregate.schema.json}

    Problem:
      type: object
      required: [type, title, status, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        outcome: {const: unknown, description: "The request may yet take effect. Send it again, with the same id."}
        conflicts: {type: array, items: {$ref: "#/components/schemas/Conflict"}, description: "On a 409 for a change, the settings that others have changed."}

    Space:
      description: Seats or rooms as a number, cargo as weight and volume.
      oneOf:
        - {type: number, minimum: 0}
        - type: object
          required: [weight, volume]
          properties: {weight: {type: number, minimum: 0}, volume: {type: number, minimum: 0}}

    PeriodHeading:
      type: object
      required: [network, period, status, limitsVersion]
      properties:
        network: {type: string}
        period: {type: string}
        status: {enum: [unopened, open, closed]}
        limitsVersion: {$ref: "#/components/schemas/Decision/properties/limitsVersion"}

    Range: {type: array, items: {type: number}, minItems: 2, maxItems: 2, description: It holds the outcome four times in five.}
