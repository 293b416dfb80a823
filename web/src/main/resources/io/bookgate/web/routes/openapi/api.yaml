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
tags:
  - {name: selling, description: "A shop uses these routes to search, hold, book, change and cancel seats or cargo space."}
  - {name: stays, description: "A hotel uses these routes to quote and sell stays, and to read and set its nights."}
  - {name: periods, description: "These routes list departures or nights with their sales, close them, and correct their demand."}
  - {name: overrides, description: "An analyst uses these routes to set limits, fares and capacities by hand, and to undo such changes."}
  - {name: analysis, description: "These routes give forecasts, alerts and results. They change nothing."}
  - {name: networks, description: "These routes publish what you sell, and show the controls under which it is sold."}
  - {name: service, description: "These routes are about the server itself."}

components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: Needed when the server runs with --token-file.}

  parameters:
    ifMatch: {name: If-Match, in: header, schema: {type: string}, description: "The ETag from a GET of the same route. If anything has changed since then, the answer is a 412."}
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
      description: If sales have been stopped, the confirmation is rejected and the hold is released, unless an admin forces it. The body can usually be left out.
      content:
        application/json:
          schema:
            allOf: [{$ref: "#/components/schemas/Stamp"}]
            properties:
              force: {$ref: "#/components/schemas/Request/properties/force"}
    OverridesPatch:
      description: A JSON merge patch of the overrides. Null removes a setting, and the word `unlimited` lifts a booking limit.
      required: true
      content:
        application/merge-patch+json: {schema: {$ref: "#/components/schemas/OverridesPatch"}}
        application/json: {schema: {$ref: "#/components/schemas/OverridesPatch"}, example: {demandFactor: 3, limits: {saver: null}}}
    Stamp:
      content: {application/json: {schema: {$ref: "#/components/schemas/Stamp"}}}

  responses:
    Decision:
      description: The decision, once Kafka has committed it. A rejection is a 200 too, so read its `outcome`.
      content: {application/json: {schema: {$ref: "#/components/schemas/Decision"}}}
    Network:
      description: The network.
      content: {application/json: {schema: {$ref: "#/components/schemas/Network"}}}
    Overrides:
      description: The overrides in force, with who set them and when. If there are none, `resources` and `limits` are empty.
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
        type: {type: string, description: "The kind of problem, as RFC 9457 defines it."}
        title: {type: string, description: "The name of the HTTP status."}
        status: {type: integer, description: "The HTTP status."}
        detail: {type: string, description: "What went wrong, and what to do about it."}
        outcome: {const: unknown, description: "The request may yet take effect. Send it again, with the same id."}
        conflicts: {type: array, items: {$ref: "#/components/schemas/Conflict"}, description: "On a 409 for a change, the settings that others have changed."}

    Space:
      description: Seats or rooms are a number. Cargo space has a weight and a volume.
      oneOf:
        - {type: number, minimum: 0}
        - type: object
          required: [weight, volume]
          properties: {weight: {type: number, minimum: 0}, volume: {type: number, minimum: 0}}

    PeriodHeading:
      type: object
      required: [network, period, status, limitsVersion]
      properties:
        network: {type: string, description: "The network's id."}
        period: {type: string, description: "The period's id."}
        status: {enum: [unopened, open, closed], description: "A period is `unopened` until its first request."}
        limitsVersion: {$ref: "#/components/schemas/Decision/properties/limitsVersion"}

    Range: {type: array, items: {type: number}, minItems: 2, maxItems: 2, description: "The low and high end of a range that is meant to hold the outcome four times in five."}
