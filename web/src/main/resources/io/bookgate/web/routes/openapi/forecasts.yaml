# What is expected, with and without a change.
paths:
  /v1/networks/{network}/periods/{period}/forecast:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/period"}]
    get:
      operationId: getForecast
      summary: A period's forecast, its booking curves, and why each class is open or closed
      tags: [analysis]
      x-role: read
      responses:
        "200":
          description: Its row of the calendar, and the same by class and resource.
          content: {application/json: {schema: {$ref: "#/components/schemas/PeriodForecast"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/preview:
    parameters: [{$ref: "#/components/parameters/network"}]
    post:
      operationId: previewOverrides
      summary: What a patch of overrides would close, open and earn
      tags: [overrides]
      x-role: read
      description: >-
        It is for one period, for a range as the calendar takes it or, with no query, for the whole network. The rest of each
        sale is simulated with and without the patch, under the controls in force. A class keeps its demand at another fare.
      parameters:
        - {name: period, in: query, schema: {type: string}}
        - {name: from, in: query, schema: {type: string, format: date}}
        - {name: to, in: query, schema: {type: string, format: date}}
        - {name: weekdays, in: query, schema: {type: string}, example: "fri,sun"}
        - {name: time, in: query, schema: {type: string}, example: "08:00"}
      requestBody: {$ref: "#/components/requestBodies/OverridesPatch"}
      responses:
        "200":
          description: Nothing has been changed.
          content: {application/json: {schema: {$ref: "#/components/schemas/Preview"}}}
        default: {$ref: "#/components/responses/Problem"}

components:
  schemas:
    PeriodForecast:
      allOf: [{$ref: "#/components/schemas/CalendarRow"}]
      required: [daysBefore, classes, resources, curves, result]
      properties:
        daysBefore: {type: number, description: "The time left: by the clock, or as the requests state it if that is later or there is no date."}
        classes:
          type: array
          description: Empty once the period has been freed.
          items:
            type: object
            properties:
              id: {type: string}
              ladder: {type: [string, "null"]}
              fare: {type: number}
              available: {type: integer}
              reason: {type: [string, "null"], description: Why one unit would be refused.}
              why: {type: string, description: "That, or why it is open, in words and figures."}
              limit: {type: [integer, "null"]}
              bidPrice: {type: [number, "null"], description: "What one unit must pay, where that decides."}
              sold: {type: integer}
              demand: {type: integer, description: Units counted so far.}
              refused: {type: integer, description: Those of them that were not booked.}
              pace: {type: [number, "null"], description: "In a ladder, the ladder's."}
              forecast:
                type: [object, "null"]
                properties:
                  demand: {type: number, description: "In a ladder, those who would pay this fare and no more."}
                  demandRange: {$ref: "#/components/schemas/Range"}
                  sold: {type: number}
                  soldRange: {$ref: "#/components/schemas/Range"}
        resources:
          type: array
          items:
            allOf: [{$ref: "#/components/schemas/ResourceBooks"}]
            properties:
              load: {type: number}
              forecast: {type: [object, "null"], properties: {load: {type: number}, loadRange: {$ref: "#/components/schemas/Range"}}}
        curves:
          type: object
          description: Running totals by the time left, the earliest first.
          required: [censored, actual, usual, forecast, lastYear]
          properties:
            censored: {type: boolean, description: "Some demand goes uncounted. Until the close, actual includes an estimate of it."}
            actual: {$ref: "#/components/schemas/PastCurve"}
            usual: {$ref: "#/components/schemas/ExpectedCurve", description: Before any booking.}
            forecast: {$ref: "#/components/schemas/ExpectedCurve", description: From now on.}
            lastYear:
              type: [object, "null"]
              description: The period 52 weeks earlier, if the gate closed it.
              properties: {period: {type: string}, actual: {$ref: "#/components/schemas/PastCurve"}}
        result: {anyOf: [{$ref: "#/components/schemas/Result"}, {type: "null"}]}
    PastCurve:
      type: array
      items: {type: object, properties: {daysBefore: {type: number}, demand: {type: number}, sold: {type: number}}}
    ExpectedCurve:
      type: array
      items: {type: object, properties: {daysBefore: {type: number}, demand: {type: number}, range: {$ref: "#/components/schemas/Range"}}}
    BeforeAndAfter: {type: [object, "null"], properties: {before: {type: number}, after: {type: number}}, description: Expected at the close.}
    Preview:
      type: object
      required: [periods, skipped, valued, gain, overrides]
      properties:
        periods:
          type: array
          items:
            type: object
            properties:
              period: {type: string}
              overrides: {$ref: "#/components/schemas/OverridesIfAny", description: As they are now.}
              closes: {type: array, items: {type: string}}
              opens: {type: array, items: {type: string}}
              revenue: {$ref: "#/components/schemas/BeforeAndAfter"}
              load: {$ref: "#/components/schemas/BeforeAndAfter"}
              warnings:
                type: array
                items: {type: object, properties: {kind: {type: string, examples: [oversold, ceiling, beaten]}, text: {type: string}}}
        skipped: {type: array, items: {type: string}, description: Those that have closed.}
        valued: {type: integer, description: "How many were simulated: the first 400 that have a forecast."}
        gain: {type: [number, "null"], description: Over those. It is negative for a cost.}
        overrides: {$ref: "#/components/schemas/OverridesIfAny", description: "The network's, as they are now."}
