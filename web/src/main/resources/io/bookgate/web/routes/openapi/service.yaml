# The server itself.
paths:
  /v1/caller:
    get:
      operationId: getCaller
      summary: The name and role of the token that was sent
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
                  name: {type: [string, "null"]}
                  named: {type: boolean, description: "Whether the token file names the token. If not, a change is recorded with the name that it gives in by."}
                  role: {enum: [read, sell, admin]}
        default: {$ref: "#/components/responses/Problem"}

  /metrics:
    get:
      operationId: getMetrics
      summary: Metrics for Prometheus
      tags: [service]
      x-role: read
      responses:
        "200": {$ref: "#/components/responses/Text"}
        default: {$ref: "#/components/responses/Problem"}

  /health/live:
    get:
      operationId: getLiveness
      summary: A 503 means that the process needs a restart
      tags: [service]
      x-role: none
      security: []
      responses:
        "200": {$ref: "#/components/responses/Text"}
        default: {$ref: "#/components/responses/Problem"}

  /health/ready:
    get:
      operationId: getReadiness
      summary: Whether the networks named at the start are being decided, under their first controls
      tags: [service]
      x-role: none
      security: []
      responses:
        "200": {$ref: "#/components/responses/Text"}
        default: {$ref: "#/components/responses/Problem"}

  /openapi.json:
    get:
      operationId: getOpenApi
      summary: This document
      tags: [service]
      x-role: none
      security: []
      responses:
        "200": {description: OpenAPI 3.1., content: {application/json: {schema: {}}}}
        default: {$ref: "#/components/responses/Problem"}

  /:
    get:
      operationId: getConsole
      summary: The console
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
      summary: A file that the console loads
      tags: [service]
      x-role: none
      security: []
      responses:
        "200": {description: The file., content: {text/javascript: {}, text/css: {}, image/svg+xml: {}}}
        default: {$ref: "#/components/responses/Problem"}
