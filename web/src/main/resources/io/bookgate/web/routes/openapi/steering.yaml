# Overrides, and the record of changes to them.
paths:
  /v1/networks/{network}/calendar:
    parameters:
      - $ref: "#/components/parameters/network"
      - {name: from, in: query, schema: {type: string, format: date}, description: The first local date.}
      - {name: to, in: query, schema: {type: string, format: date}, description: "The last, at most 3,660 days later."}
      - {name: weekdays, in: query, schema: {type: string}, example: "fri,sun"}
      - {name: time, in: query, schema: {type: string}, example: "08:00"}
    get:
      operationId: getCalendar
      summary: Every period that is scheduled, open, overridden or closed
      description: Without from and to it has all that have books or overrides, and the schedule up to the horizon.
      tags: [periods]
      x-role: read
      parameters:
        - {name: overridden, in: query, schema: {type: boolean, default: false}, description: Only those with overrides.}
        - {name: undated, in: query, schema: {type: boolean, default: false}, description: Only those that have no date and have not closed.}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 5000, default: 5000}}
        - {name: after, in: query, schema: {type: string}, description: The field next of the page before.}
        - {name: format, in: query, schema: {enum: [json, csv]}, description: "Or send Accept: text/csv. A further page is then named by the header Link."}
      responses:
        "200":
          description: One page, in the order in which the periods end, and the overrides of the whole network.
          content:
            text/csv: {}
            application/json:
              schema:
                type: object
                required: [periods, next, overrides]
                properties:
                  periods: {type: array, items: {$ref: "#/components/schemas/CalendarRow"}}
                  next: {type: [string, "null"]}
                  overrides: {$ref: "#/components/schemas/OverridesIfAny"}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      operationId: patchCalendar
      summary: Patch the overrides of each matching period
      description: >-
        It needs from and to, and takes up to 5,000 periods. If none matches, the answer is 404.
        After a 503 some may have changed, so send it again.
      tags: [overrides]
      x-role: admin
      parameters:
        - {$ref: "#/components/parameters/ifMatch"}
        - {name: dryRun, in: query, schema: {type: boolean, default: false}, description: Only list them.}
      requestBody: {$ref: "#/components/requestBodies/OverridesPatch"}
      responses:
        "200":
          description: The periods with their new overrides, and the closed ones that were skipped.
          content:
            application/json:
              schema:
                type: object
                required: [periods, skipped, dryRun]
                properties:
                  periods:
                    type: array
                    items:
                      type: object
                      required: [period, status, overrides]
                      properties:
                        period: {type: string}
                        status: {$ref: "#/components/schemas/PeriodHeading/properties/status"}
                        overrides: {$ref: "#/components/schemas/OverridesIfAny"}
                  skipped: {type: array, items: {type: string}}
                  dryRun: {type: boolean}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}/overrides:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/period"}]
    get:
      operationId: getOverrides
      summary: A period's overrides
      tags: [overrides]
      x-role: read
      responses:
        "200": {$ref: "#/components/responses/Overrides"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: putOverrides
      parameters: [{$ref: "#/components/parameters/ifMatch"}]
      summary: Replace a period's overrides
      description: Returns once they are in force. They revoke no booking. For a closed period, all but learn and demandFactor is a 409.
      tags: [overrides]
      x-role: admin
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf: [{$ref: "#/components/schemas/ManualLimitsBody"}]
              properties:
                resources: {$ref: "#/components/schemas/Overrides/properties/resources"}
                fares: {$ref: "#/components/schemas/Overrides/properties/fares"}
                demandFactor: {$ref: "#/components/schemas/Overrides/properties/demandFactor"}
                learn: {$ref: "#/components/schemas/Overrides/properties/learn"}
            example: {resources: {LIS-OPO: {capacity: 90}}, limits: {saver: 0}}
      responses:
        "200": {$ref: "#/components/responses/Overrides"}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      operationId: patchOverrides
      summary: Change some of a period's overrides, and keep the others
      tags: [overrides]
      x-role: admin
      parameters: [{$ref: "#/components/parameters/ifMatch"}]
      requestBody: {$ref: "#/components/requestBodies/OverridesPatch"}
      responses:
        "200": {$ref: "#/components/responses/Overrides"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteOverrides
      parameters: [{$ref: "#/components/parameters/ifMatch"}]
      summary: Remove a period's overrides
      tags: [overrides]
      x-role: admin
      responses:
        "204": {description: They are no longer in force.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/overrides:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: getManualLimits
      summary: The manual limits of a whole network
      tags: [overrides]
      x-role: read
      responses:
        "200": {$ref: "#/components/responses/Overrides"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: putManualLimits
      parameters: [{$ref: "#/components/parameters/ifMatch"}]
      summary: Replace the manual limits of a whole network
      description: Each replaces the learned limit, and null lifts it. A period's own limit beats it.
      tags: [overrides]
      x-role: admin
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ManualLimitsBody"}
            example: {limits: {saver: 40}}
      responses:
        "200": {$ref: "#/components/responses/Overrides"}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      operationId: patchManualLimits
      summary: Change some of a network's overrides, and keep the others
      tags: [overrides]
      x-role: admin
      parameters: [{$ref: "#/components/parameters/ifMatch"}]
      requestBody: {$ref: "#/components/requestBodies/OverridesPatch"}
      responses:
        "200": {$ref: "#/components/responses/Overrides"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteManualLimits
      parameters: [{$ref: "#/components/parameters/ifMatch"}]
      summary: Go back to the learned limits
      tags: [overrides]
      x-role: admin
      responses:
        "204": {description: They are no longer in force.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/changes:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: getChanges
      summary: The latest changes to overrides
      tags: [overrides]
      x-role: read
      responses:
        "200":
          description: Up to 200, newest first, as far as Kafka has not compacted them away.
          content: {application/json: {schema: {$ref: "#/components/schemas/Changes"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}/changes:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/period"}]
    get:
      operationId: getPeriodChanges
      summary: The latest changes to a period's overrides and the network's
      tags: [overrides]
      x-role: read
      responses:
        "200":
          description: Up to 200, newest first, as far as Kafka has not compacted them away.
          content: {application/json: {schema: {$ref: "#/components/schemas/Changes"}}}
        default: {$ref: "#/components/responses/Problem"}

components:
  schemas:
    OverridesPatch:
      type: object
      properties:
        resources: {type: [object, "null"]}
        limits: {type: [object, "null"]}
        fares: {type: [object, "null"]}
        demandFactor: {type: [number, "null"]}
        stopSale: {type: [boolean, "null"]}
        learn: {type: [boolean, "null"]}
        nights: {type: [object, "null"]}
        name: {type: [string, "null"]}
        by: {type: [string, "null"]}

    NightsPatch:
      type: object
      description: A JSON merge patch. Null removes a setting.
      properties:
        rooms: {type: [integer, "null"], minimum: 0, description: The ceiling moves in proportion unless it is given.}
        ceiling: {type: [integer, "null"], minimum: 0}
        closedToArrival: {type: [boolean, "null"], description: Bars arrivals. Guests who came earlier may stay through.}
        minNights: {type: [integer, "null"], minimum: 1, description: Of stays that begin on the night.}
        name: {type: [string, "null"], description: "Of an event. It is for the whole house."}
        demandFactor: {type: [number, "null"], description: For the whole house.}
        rate: {type: [number, "null"], description: "Like minRate and maxRate, it does not bind the gate."}
        minRate: {type: [number, "null"]}
        maxRate: {type: [number, "null"]}
        stopSale: {type: [boolean, "null"]}
        by: {type: string}
    OverridesIfAny:
      anyOf: [{$ref: "#/components/schemas/Overrides"}, {type: "null"}]
    Changes:
      type: object
      required: [changes]
      properties:
        changes:
          type: array
          items:
            type: object
            required: [at, by, period, setting, from, to]
            properties:
              at: {type: string, format: date-time}
              by: {type: [string, "null"], description: "Null where the last setting was removed, which only the server's log attributes."}
              period: {type: [string, "null"]}
              setting: {type: string, examples: [limits/saver, resources/AB/capacity, stopSale]}
              from: {description: Null if it was not set.}
              to: {description: Null if it was removed.}
