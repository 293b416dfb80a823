# The server itself.
paths:
  /v1/caller:
    get:
      operationId: getCaller
      summary: Read the name and role of your token
      tags: [service]
      x-role: read
      responses:
        "200":
          description: On a server without tokens the name is null and the role is admin.
          content:
            application/json:
              schema:
                type: object
                required: [name, named, role]
                properties:
                  name: {type: [string, "null"], description: "The token's name."}
                  named: {type: boolean, description: "Whether the token file names the token. If not, a change is recorded with the name that it gives in by."}
                  role: {enum: [read, sell, admin], description: "What the token may do."}
        default: {$ref: "#/components/responses/Problem"}

  /metrics:
    get:
      operationId: getMetrics
      summary: Read the metrics, for Prometheus
      tags: [service]
      x-role: read
      responses:
        "200": {$ref: "#/components/responses/Text"}
        default: {$ref: "#/components/responses/Problem"}

  /health/live:
    get:
      description: A 503 means that it needs a restart.
      operationId: getLiveness
      summary: Check that the process is alive
      tags: [service]
      x-role: none
      security: []
      responses:
        "200": {$ref: "#/components/responses/Text"}
        default: {$ref: "#/components/responses/Problem"}

  /health/ready:
    get:
      description: It is ready once it decides requests for the networks that it was started with, under their first controls.
      operationId: getReadiness
      summary: Check that the server is ready
      tags: [service]
      x-role: none
      security: []
      responses:
        "200": {$ref: "#/components/responses/Text"}
        default: {$ref: "#/components/responses/Problem"}

  /openapi.json:
    get:
      operationId: getOpenApi
      summary: Read the OpenAPI document
      tags: [service]
      x-role: none
      security: []
      responses:
        "200": {description: OpenAPI 3.1., content: {application/json: {schema: {}}}}
        default: {$ref: "#/components/responses/Problem"}

  /:
    get:
      operationId: getConsole
      summary: Open the console
      tags: [service]
      x-role: none
      security: []
      responses:
        "200": {description: The page., content: {text/html: {}}}
        default: {$ref: "#/components/responses/Problem"}

  /console/{file}:
    parameters: [{name: file, in: path, required: true, schema: {type: string}}]
    get:
      operationId: getConsoleFile
      summary: Read a file of the console
      tags: [service]
      x-role: none
      security: []
      responses:
        "200": {description: The file., content: {text/javascript: {}, text/css: {}, image/svg+xml: {}}}
        default: {$ref: "#/components/responses/Problem"}
