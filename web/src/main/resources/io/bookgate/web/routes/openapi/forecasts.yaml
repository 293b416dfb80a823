# What is expected, with and without a change.
paths:
  /v1/networks/{network}/periods/{period}/forecast:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/period"}]
    get:
      operationId: getForecast
      summary: Read a period's forecast, and why each class is open or closed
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
      summary: Preview what a change would close, open and earn
      tags: [overrides]
      x-role: read
      description: It takes the query and the body of a change, or a bare patch of overrides. With `undo` or `remove`, it previews that instead. Each figure from before is the one that the forecast shows now or, for a hotel, the one that the rates show. For the figures from after, Bookgate solves the period again. It does so quickly, so the real controls may differ a little. A class outside the ladders is assumed to keep its demand at another fare. At most 400 periods get figures, neighbours included, and the earliest come first. Fewer get them if that would take over 40 solves, or if the network is large.
      parameters:
        - {name: period, in: query, schema: {type: string}, description: "Only this period."}
        - {name: from, in: query, schema: {type: string, format: date}, description: "The first local date."}
        - {name: to, in: query, schema: {type: string, format: date}, description: "The last local date."}
        - {name: weekdays, in: query, schema: {type: string}, example: "fri,sun", description: "Only the periods on these weekdays."}
        - {name: time, in: query, schema: {type: string}, example: "08:00", description: "Only the departures at this local time."}
        - {name: roomType, in: query, schema: {type: string}, description: "Only this room type."}
        - {name: undo, in: query, schema: {type: string}, description: The id of the change that would be undone.}
        - {name: remove, in: query, schema: {type: string}, description: The id of the change that would be removed.}
      requestBody:
        content:
          application/json:
            schema:
              anyOf:
                - $ref: "#/components/schemas/OverridesPatch"
                - allOf: [{$ref: "#/components/schemas/ChangeRequest"}]
                  properties:
                    overrides: {$ref: "#/components/schemas/OverridesPatch"}
                    nights: {$ref: "#/components/schemas/NightsPatch"}
                    settings: {type: array, items: {type: string}}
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
          description: It is empty once the period's answers have been dropped.
          items:
            type: object
            properties:
              id: {type: string}
              ladder: {type: [string, "null"]}
              fare: {type: number}
              available: {type: integer}
              reason: {type: [string, "null"], description: Why one unit would be refused.}
              why: {type: string, description: "Why the class is open or closed, in words and figures."}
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
              load: {type: [number, "null"], description: Null if anything is sold with no capacity at all.}
              forecast:
                type: [object, "null"]
                properties:
                  load: {type: [number, "null"]}
                  loadRange: {type: array, items: {type: [number, "null"]}, minItems: 2, maxItems: 2, description: The outcome is meant to lie in this range four times in five.}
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
              properties: {period: {type: string, description: "The period's id."}, actual: {$ref: "#/components/schemas/PastCurve"}}
        result: {anyOf: [{$ref: "#/components/schemas/Result"}, {type: "null"}]}
    PastCurve:
      type: array
      items: {type: object, properties: {daysBefore: {type: number}, demand: {type: number}, sold: {type: number}}}
    ExpectedCurve:
      type: array
      items: {type: object, properties: {daysBefore: {type: number}, demand: {type: number}, range: {$ref: "#/components/schemas/Range"}}}
    BeforeAndAfter:
      type: [object, "null"]
      description: Expected at the close. A load is null if anything is sold with no capacity at all.
      properties: {before: {type: [number, "null"]}, after: {type: [number, "null"]}}
    PreviewRow:
      type: object
      required: [period, overrides, closes, opens, demand, revenue, load, warnings]
      properties:
        period: {type: string, description: "The period's id."}
        overrides: {$ref: "#/components/schemas/OverridesIfAny", description: As they are now.}
        closes: {type: array, items: {type: string}, description: "The classes that are open now and will not be. For a hotel, the room types that no rate will buy."}
        opens: {type: array, items: {type: string}, description: "The classes that are closed now and will be open."}
        demand: {$ref: "#/components/schemas/BeforeAndAfter"}
        revenue: {$ref: "#/components/schemas/BeforeAndAfter"}
        load: {$ref: "#/components/schemas/BeforeAndAfter"}
        night:
          type: object
          description: Only for a hotel.
          properties:
            rooms: {$ref: "#/components/schemas/BeforeAndAfter", description: The rooms that will be slept in if the hotel goes on pricing as it has.}
            roomsAtRates: {$ref: "#/components/schemas/BeforeAndAfter", description: The same at the recommended rates.}
            revenueAtRates: {$ref: "#/components/schemas/BeforeAndAfter"}
            rates:
              type: array
              description: The recommended rate of each room type.
              items: {type: object, properties: {roomType: {type: string}, before: {type: number}, after: {type: number}}}
        warnings:
          type: array
          items: {type: object, properties: {kind: {type: string, examples: [oversold, ceiling, beaten]}, text: {type: string}}}
    Preview:
      type: object
      required: [periods, neighbours, skipped, valued, gain, neighboursGain, gainAtRates, overrides]
      properties:
        periods: {type: array, items: {$ref: "#/components/schemas/PreviewRow"}}
        neighbours:
          type: array
          items: {$ref: "#/components/schemas/PreviewRow"}
          description: "The periods that the change does not name, but that gain or lose by it: a day's other departures, or the nights that share stays."
        skipped: {type: array, items: {type: string}, description: Those that have closed.}
        valued: {type: integer, description: "How many of periods have figures. The others list only what the change closes under the controls in force."}
        gain: {type: [number, "null"], description: "The revenue gained in those periods and their neighbours. A loss is negative."}
        neighboursGain: {type: [number, "null"], description: The neighbours' part of it.}
        gainAtRates: {type: [number, "null"], description: "For a hotel, the gain if it sells at its recommended rates."}
        overrides: {$ref: "#/components/schemas/OverridesIfAny", description: "The network's, as they are now."}
