# Networks, their limits and their history of demand.
paths:
  /v1/networks/{network}/periods/{period}/demand:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/period"}]
    put:
      operationId: putDemand
      summary: Give or correct a period's demand
      description: It is refused with a 409 if the period is open or scheduled, and has not ended.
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
      summary: List the networks
      tags: [networks]
      x-role: read
      responses:
        "200":
          description: The networks of all instances, in the order of their ids.
          content:
            application/json:
              schema:
                type: object
                required: [networks, complete]
                properties:
                  networks: {type: array, items: {$ref: "#/components/schemas/NetworkSummary"}}
                  complete: {type: boolean, description: "False if some may be missing, because no instance is serving their partition."}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: getNetwork
      summary: Read a network
      tags: [networks]
      x-role: read
      responses:
        "200": {$ref: "#/components/responses/Network"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: putNetwork
      parameters: [{$ref: "#/components/parameters/ifMatch"}]
      summary: Create or change a network
      description: The body is YAML or JSON, and the call returns once the gate sells by it. It is refused with a 409 if it would remove a period, a class, a route or a resource that has bookings.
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
          description: True deletes the network even if an open period has bookings. Otherwise that is a 409.
      responses:
        "204": {description: "The network has been deleted."}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/limits:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: getLimits
      summary: Read the booking limits and bid prices in force
      tags: [networks]
      x-role: read
      parameters:
        - {name: period, in: query, schema: {type: string}, description: "Give the controls under which this period sells."}
      responses:
        "200":
          description: The controls, with manual limits in place of learned ones. Their version is 0 until the first controls arrive.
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
      summary: List recent versions of the learned limits
      tags: [networks]
      x-role: read
      responses:
        "200":
          description: Up to 100 versions that Kafka has not yet compacted away, oldest first.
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
        by: {type: string, description: "Who makes the change. If the token has a name, that is recorded instead."}

    NetworkSummary:
      type: object
      required: [id, policy, resources, classes, openPeriods]
      properties:
        id: {type: string}
        policy: {type: string}
        resources: {type: integer, description: "The number of resources."}
        classes: {type: integer, description: "The number of classes."}
        openPeriods: {type: integer, description: "The number of periods that are open."}

    LimitsVersion:
      type: object
      required: [version, at, aggregates, expectedRevenue, limits]
      properties:
        version: {type: integer}
        at: {type: string, format: date-time, description: "When it was published."}
        aggregates: {type: integer, description: "The number of periods from which it was learned."}
        expectedRevenue: {type: [number, "null"], description: "What one period is expected to earn under it."}
        limits: {$ref: "#/components/schemas/Controls/properties/limits"}
