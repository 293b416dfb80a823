# Networks, their limits and their history of demand.
paths:
  /v1/networks/{network}/periods/{period}/demand:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/period"}]
    put:
      operationId: putDemand
      summary: Give or correct a period's demand
      description: For an open or scheduled period that has not ended it is a 409.
      tags: [periods]
      x-role: admin
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                demand: {$ref: "#/components/schemas/Aggregate/properties/demand"}
                booked: {$ref: "#/components/schemas/Aggregate/properties/booked"}
                cancelled: {$ref: "#/components/schemas/Aggregate/properties/cancelled"}
                shown: {$ref: "#/components/schemas/Aggregate/properties/shown"}
                censored: {$ref: "#/components/schemas/Aggregate/properties/censored"}
                detail: {$ref: "#/components/schemas/Aggregate/properties/detail"}
            example: {demand: {flex: 31, saver: 88}, censored: [saver]}
      responses:
        "200":
          description: The aggregate, once Kafka has it. New controls follow when the updater has learned from it.
          content: {application/json: {schema: {$ref: "#/components/schemas/Aggregate"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: withdrawDemand
      summary: Take back all figures that were given for a period
      tags: [periods]
      x-role: admin
      responses:
        "204": {description: "Kafka has the withdrawal. The gate's own figures, if there are any, count again."}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks:
    get:
      operationId: listNetworks
      summary: The networks of all instances
      tags: [networks]
      x-role: read
      responses:
        "200":
          description: In the order of their ids.
          content:
            application/json:
              schema:
                type: object
                required: [networks, complete]
                properties:
                  networks: {type: array, items: {$ref: "#/components/schemas/NetworkSummary"}}
                  complete: {type: boolean, description: False while a partition is not being served.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: getNetwork
      summary: A network as the gate has it
      tags: [networks]
      x-role: read
      responses:
        "200": {$ref: "#/components/responses/Network"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: putNetwork
      parameters: [{$ref: "#/components/parameters/ifMatch"}]
      summary: Create or change a network
      description: Returns once the gate has it. Removing a period, a class or a resource with live bookings, or a route of such a class, is a 409.
      tags: [networks]
      x-role: admin
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: "#/components/schemas/Network"}}
          application/yaml: {schema: {$ref: "#/components/schemas/Network"}}
      responses:
        "200": {$ref: "#/components/responses/Network"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteNetwork
      summary: Delete a network with its bookings, history and controls
      tags: [networks]
      x-role: admin
      parameters:
        - {$ref: "#/components/parameters/ifMatch"}
        - name: force
          in: query
          schema: {type: boolean, default: false}
          description: Without it, bookings in an open period make this a 409.
      responses:
        "204": {description: The gate no longer has it.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/limits:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: getLimits
      summary: The controls in force
      tags: [networks]
      x-role: read
      parameters:
        - {name: period, in: query, schema: {type: string}, description: Gives those that this period sells under.}
      responses:
        "200":
          description: The limits record, with manual limits in place of learned ones. Version 0 until the first arrives.
          content:
            application/json:
              schema:
                allOf: [{$ref: "#/components/schemas/Controls"}]
                properties:
                  manual: {$ref: "#/components/schemas/Controls/properties/limits"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/limits/history:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: getLimitsHistory
      summary: The latest versions of the learned limits that Kafka has not compacted away
      tags: [networks]
      x-role: read
      responses:
        "200":
          description: Up to 100, oldest first.
          content:
            application/json:
              schema:
                type: object
                required: [history]
                properties:
                  history: {type: array, items: {$ref: "#/components/schemas/LimitsVersion"}}
        default: {$ref: "#/components/responses/Problem"}

components:
  schemas:
    ManualLimitsBody:
      type: object
      properties:
        limits: {$ref: "#/components/schemas/Overrides/properties/limits"}
        open: {$ref: "#/components/schemas/Overrides/properties/open"}
        stopSale: {$ref: "#/components/schemas/Overrides/properties/stopSale"}
        by: {type: string, description: "Who sets them. Where there are tokens, the token's name is recorded instead."}

    NetworkSummary:
      type: object
      required: [id, policy, resources, classes, openPeriods]
      properties:
        id: {type: string}
        policy: {type: string}
        resources: {type: integer}
        classes: {type: integer}
        openPeriods: {type: integer}

    LimitsVersion:
      type: object
      required: [version, at, aggregates, expectedRevenue, limits]
      properties:
        version: {type: integer}
        at: {type: string, format: date-time}
        aggregates: {type: integer}
        expectedRevenue: {type: [number, "null"]}
        limits: {$ref: "#/components/schemas/Controls/properties/limits"}
