# Served as /openapi.json, with each *.schema.json of the schemas module copied in.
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

paths:
  /v1/networks/{network}/periods/{period}/bookings:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/period"}]
    get:
      operationId: listBookings
      summary: All bookings that hold space in a period, whichever period they are known by
      tags: [periods]
      x-role: read
      parameters:
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 50000}, description: "By default 1,000, or as CSV 50,000."}
        - {name: after, in: query, schema: {type: string}, description: The field next of the page before.}
        - {name: format, in: query, schema: {enum: [json, csv]}, description: "By default as the Accept header says, or else JSON."}
      responses:
        "200":
          description: One page. If there is another, the Link header leads to it.
          content:
            text/csv: {}
            application/json:
              schema:
                type: object
                required: [bookings, next]
                properties:
                  bookings: {type: array, items: {$ref: "#/components/schemas/Booking"}}
                  next: {type: [string, "null"]}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: book
      summary: Ask for a booking
      description: The same id again gets its first answer, with repeat set. The field force takes the admin role.
      tags: [selling]
      x-role: sell
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/BookingBody"}
            example: {id: A1, class: flex, quantity: 2}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}/bookings/{id}:
    parameters:
      - $ref: "#/components/parameters/network"
      - $ref: "#/components/parameters/period"
      - $ref: "#/components/parameters/id"
    get:
      operationId: getBooking
      summary: A booking as it stands now
      tags: [selling]
      x-role: read
      responses:
        "200":
          description: The booking, as amended.
          content: {application/json: {schema: {$ref: "#/components/schemas/Booking"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      operationId: amend
      summary: Change or move a booking
      description: Only an increase is judged, and a rejection keeps the original. The field force takes the admin role.
      tags: [selling]
      x-role: sell
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/AmendmentBody"}
            example: {changeId: "1", quantity: 3}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: cancel
      summary: Cancel a booking
      tags: [selling]
      x-role: sell
      requestBody: {$ref: "#/components/requestBodies/Stamp"}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}/bookings/{id}/no-show:
    parameters:
      - $ref: "#/components/parameters/network"
      - $ref: "#/components/parameters/period"
      - $ref: "#/components/parameters/id"
    post:
      operationId: reportNoShow
      summary: Report that a booking did not arrive, before or after the close
      tags: [selling]
      x-role: sell
      requestBody: {$ref: "#/components/requestBodies/Stamp"}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}/offers:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/period"}]
    post:
      operationId: reportOffer
      summary: In shadow mode, report the cheapest fare of a ladder that the old system offers from now on
      tags: [selling]
      x-role: sell
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf: [{$ref: "#/components/schemas/Stamp"}]
              required: [ladder]
              properties:
                ladder: {$ref: "#/components/schemas/Request/properties/ladder"}
                class: {$ref: "#/components/schemas/Request/properties/class"}
                fare: {$ref: "#/components/schemas/Request/properties/fare"}
                closed: {$ref: "#/components/schemas/Request/properties/closed"}
            example: {ladder: through, class: through-18}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}/holds:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/period"}]
    post:
      operationId: hold
      summary: Hold space and its fare while the customer pays
      tags: [selling]
      x-role: sell
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf: [{$ref: "#/components/schemas/BookingBody"}]
              properties:
                expiresIn: {$ref: "#/components/schemas/Request/properties/expiresIn"}
            example: {id: cart-77, class: flex, expiresIn: PT10M}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}/holds/{id}:
    parameters:
      - $ref: "#/components/parameters/network"
      - $ref: "#/components/parameters/period"
      - $ref: "#/components/parameters/id"
    get:
      operationId: getHold
      summary: A hold as it stands now
      tags: [selling]
      x-role: read
      responses:
        "200":
          description: The hold.
          content: {application/json: {schema: {$ref: "#/components/schemas/Booking"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: release
      summary: Give a hold up, unless it has been confirmed
      tags: [selling]
      x-role: sell
      requestBody: {$ref: "#/components/requestBodies/Stamp"}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}/holds/{id}/confirm:
    parameters:
      - $ref: "#/components/parameters/network"
      - $ref: "#/components/parameters/period"
      - $ref: "#/components/parameters/id"
    post:
      operationId: confirm
      summary: Make a hold the booking of its id
      tags: [selling]
      x-role: sell
      requestBody: {$ref: "#/components/requestBodies/Confirmation"}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/availability:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: search
      summary: What would be accepted now, in each period of some dates
      tags: [selling]
      x-role: read
      parameters:
        - {name: from, in: query, required: true, schema: {type: string, format: date}}
        - {name: to, in: query, required: true, schema: {type: string, format: date}, description: At most 366 days later.}
        - {name: quantity, in: query, schema: {type: integer, minimum: 1, default: 1}, description: The size of the party.}
        - {name: If-None-Match, in: header, schema: {type: string}}
      responses:
        "200":
          description: From one commit, in the order in which the periods end. It has an ETag.
          content:
            application/json:
              schema:
                type: object
                oneOf: [{required: [periods]}, {required: [nights]}]
                properties:
                  nights: {$ref: "#/components/schemas/Nights/properties/nights", description: "In place of periods, where stays are sold."}
                  periods: {type: array, items: {$ref: "#/components/schemas/Availability"}}
        "304": {description: Nothing has changed.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/stays:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: listStays
      summary: The stays that have a room on any of some nights
      tags: [stays]
      x-role: read
      parameters:
        - {name: from, in: query, schema: {type: string, format: date}, description: "By default today."}
        - {name: to, in: query, schema: {type: string, format: date}, description: "By default from. At most 731 days later."}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 50000}, description: "By default 1,000, or as CSV 50,000."}
        - {name: after, in: query, schema: {type: string}, description: "The field next of the page before."}
        - {name: format, in: query, schema: {enum: [json, csv]}, description: "By default as the Accept header says, or else JSON."}
      responses:
        "200":
          description: One page, by arrival. In CSV, rates are separated by spaces, and left empty where all nights have the same.
          content:
            text/csv: {}
            application/json:
              schema: {$ref: "#/components/schemas/StayPage"}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: bookStay
      summary: Ask for a stay or, with expiresIn, hold one
      tags: [stays]
      x-role: sell
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/StayBody"}
            example: {id: A1, roomType: double, arrival: "2027-07-01", nights: 9, rate: 120}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/stays/{id}:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/id"}]
    get:
      operationId: getStay
      summary: A stay as it stands now
      tags: [stays]
      x-role: read
      responses:
        "200":
          description: The stay, as changed.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Stay"}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      operationId: amendStay
      summary: Change a stay, but for its nights that are past
      tags: [stays]
      x-role: sell
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/StayChangeBody"}
            example: {changeId: "1", nights: 11}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: cancelStay
      summary: Give back the nights of a stay or a hold that are not past
      tags: [stays]
      x-role: sell
      requestBody:
        content:
          application/json:
            schema:
              allOf: [{$ref: "#/components/schemas/Stamp"}]
              properties:
                force: {$ref: "#/components/schemas/Request/properties/force"}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/stays/{id}/confirm:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/id"}]
    post:
      operationId: confirmStay
      summary: Make a hold the stay of its id
      tags: [stays]
      x-role: sell
      requestBody: {$ref: "#/components/requestBodies/Confirmation"}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/stays/{id}/no-show:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/id"}]
    post:
      operationId: reportStayNoShow
      summary: Report that the guest did not come, and free the nights after the first
      tags: [stays]
      x-role: sell
      requestBody: {$ref: "#/components/requestBodies/Stamp"}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/quote:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: quote
      summary: The price to ask for a stay, and the least total at which it would be accepted now
      description: Upgrades count, so a group may be quoted more rooms than its type has.
      tags: [stays]
      x-role: read
      parameters:
        - {name: roomType, in: query, schema: {type: string}, description: "By default the cheapest of those that nobody is upgraded to."}
        - {name: arrival, in: query, required: true, schema: {type: string, format: date}}
        - {name: nights, in: query, required: true, schema: {type: integer, minimum: 1}}
        - {name: rooms, in: query, schema: {type: integer, minimum: 1, default: 1}}
      responses:
        "200":
          description: From committed state.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Quote"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/nights:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: getNights
      summary: Each night, by room type and for the house
      tags: [stays]
      x-role: read
      parameters:
        - {name: from, in: query, schema: {type: string, format: date}, description: "By default today."}
        - {name: to, in: query, schema: {type: string, format: date}, description: "By default 30 days later, and at most 731."}
        - {name: roomType, in: query, schema: {type: string}}
      responses:
        "200":
          description: From one commit.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Nights"}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      operationId: patchNights
      summary: Change the settings of some nights
      description: They beat those that the network gives. If no night is on those weekdays, the answer is 404.
      tags: [stays]
      x-role: admin
      parameters:
        - {name: from, in: query, required: true, schema: {type: string, format: date}}
        - {name: to, in: query, required: true, schema: {type: string, format: date}}
        - {$ref: "#/components/parameters/ifMatch"}
        - {name: roomType, in: query, schema: {type: string}, description: "By default all. To set rooms, ceiling or rate, name one. To set demandFactor, name none."}
        - {name: weekdays, in: query, schema: {type: string}, description: "Such as fri,sat."}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/NightsPatch"}
            example: {minNights: 2, closedToArrival: null}
      responses:
        "200":
          description: The nights as they are now, and the closed ones that were skipped. After a 503, send it again.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Nights"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/shadow:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: getShadow
      summary: The periods that closed in shadow mode, as sold and as advised
      tags: [periods]
      x-role: read
      parameters:
        - {name: from, in: query, schema: {type: string, format: date}}
        - {name: to, in: query, schema: {type: string, format: date}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 1000}}
        - {name: after, in: query, schema: {type: string}, description: The field next of the page before.}
      responses:
        "200":
          description: One page, with its total and what the comparison cannot know.
          content:
            application/json:
              schema:
                type: object
                required: [mode, periods, total, next, caveats]
                properties:
                  mode: {$ref: "#/components/schemas/Network/properties/mode"}
                  periods:
                    type: array
                    items:
                      allOf: [{$ref: "#/components/schemas/Comparison"}]
                      required: [period, classes]
                      properties:
                        period: {type: string}
                        classes: {type: object, additionalProperties: {$ref: "#/components/schemas/Differences"}}
                  total: {$ref: "#/components/schemas/Comparison"}
                  next: {type: [string, "null"]}
                  caveats: {type: array, items: {type: string}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}/availability:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/period"}]
    get:
      operationId: getAvailability
      summary: What would be accepted now
      tags: [selling]
      x-role: read
      parameters:
        - {name: daysBefore, in: query, schema: {type: number}, description: "The time left, as in a booking."}
        - {name: at, in: query, schema: {type: string, format: date-time}}
        - {name: quantity, in: query, schema: {type: integer, minimum: 1, default: 1}, description: The size of the party.}
      responses:
        "200":
          description: From committed state. A period that has not opened has its whole capacity.
          content: {application/json: {schema: {$ref: "#/components/schemas/Availability"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: listPeriods
      summary: Open periods, scheduled ones on sale, and closed ones whose answers are still kept
      tags: [periods]
      x-role: read
      parameters:
        - {name: status, in: query, schema: {enum: [all, open, closed], default: all}}
        - {name: order, in: query, schema: {enum: [asc, desc], default: asc}, description: By id.}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
        - {name: after, in: query, schema: {type: string}, description: The field next of the page before.}
      responses:
        "200":
          description: One page. It may be shorter than the limit and still not be the last.
          content:
            application/json:
              schema:
                type: object
                required: [periods, next]
                properties:
                  periods: {type: array, items: {$ref: "#/components/schemas/PeriodSummary"}}
                  next: {type: [string, "null"]}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/period"}]
    get:
      operationId: getPeriod
      summary: A period's books, with the limits and capacities in force
      tags: [periods]
      x-role: read
      responses:
        "200":
          description: Classes and resources are in the network's order.
          content: {application/json: {schema: {$ref: "#/components/schemas/Period"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}/close:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/period"}]
    post:
      operationId: close
      summary: End a period's sales, for good
      tags: [periods]
      x-role: admin
      requestBody:
        content:
          application/json:
            schema:
              allOf: [{$ref: "#/components/schemas/Stamp"}]
              properties:
                showUpsKnown: {$ref: "#/components/schemas/Request/properties/showUpsKnown"}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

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

  /v1/networks/{network}/rates:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: getRates
      summary: The rates to sell at, or each coming period's fares and limits
      description: >-
        The rows of bookgate recommend, from the gate's own books and the controls in force. What is past or closed has no row.
        A network that sells no stays is answered for up to 5,000 periods, and for fewer if it has over 20 classes.
      tags: [periods]
      x-role: read
      parameters:
        - {name: from, in: query, schema: {type: string, format: date}, description: "By default today."}
        - {name: to, in: query, schema: {type: string, format: date}, description: "By default 30 days later, and at most 731."}
        - {name: format, in: query, schema: {enum: [json, csv]}, description: "Or send Accept: text/csv."}
      responses:
        "200":
          description: Rates for a hotel, and fares for any other network.
          content:
            text/csv: {}
            application/json:
              schema:
                anyOf: [{$ref: "#/components/schemas/RateSheet"}, {$ref: "#/components/schemas/FareSheet"}]
        default: {$ref: "#/components/responses/Problem"}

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

  /v1/networks/{network}/decisions:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: getRecentDecisions
      summary: The latest decisions
      tags: [networks]
      x-role: read
      responses:
        "200":
          description: Up to 50, newest first, of the last 10,000 records on the network's partition.
          content:
            application/json:
              schema:
                type: object
                required: [decisions]
                properties:
                  decisions:
                    type: array
                    items:
                      allOf: [{$ref: "#/components/schemas/Decision"}]
                      required: [at]
                      properties:
                        at: {type: string, format: date-time}
        default: {$ref: "#/components/responses/Problem"}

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

  /v1/networks/{network}/alerts:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: getAlerts
      summary: What needs attention, the most revenue first
      tags: [analysis]
      x-role: read
      parameters:
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 5000, default: 100}}
      responses:
        "200":
          description: Those of all periods that are open, overridden or scheduled within the horizon, and of the network.
          content: {application/json: {schema: {$ref: "#/components/schemas/Alerts"}}}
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

  /v1/networks/{network}/results:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: getResults
      summary: Closed periods beside what their controls expected
      tags: [analysis]
      x-role: read
      parameters:
        - {name: from, in: query, schema: {type: string, format: date}}
        - {name: to, in: query, schema: {type: string, format: date}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 5000, default: 200}}
      responses:
        "200":
          description: The latest, in the order in which they end. They outlast their answers.
          content: {application/json: {schema: {$ref: "#/components/schemas/Results"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}/refusals:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/period"}]
    get:
      operationId: getRefusals
      summary: The bookings that were refused in a period
      tags: [analysis]
      x-role: read
      responses:
        "200":
          description: Up to 1,000 of its first 5,000 ids, for as long as its answers are kept.
          content: {application/json: {schema: {$ref: "#/components/schemas/Refusals"}}}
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
                required: [name, role]
                properties:
                  name: {type: [string, "null"]}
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

    Problem:
      type: object
      required: [type, title, status, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        outcome: {const: unknown, description: "The request may yet take effect. Send it again, with the same id."}

    Stamp:
      type: object
      properties:
        at: {$ref: "#/components/schemas/Request/properties/at"}
        daysBefore: {$ref: "#/components/schemas/Request/properties/daysBefore"}
        correlationId: {$ref: "#/components/schemas/Request/properties/correlationId"}

    Content:
      type: object
      properties:
        class: {$ref: "#/components/schemas/Request/properties/class"}
        quantity: {$ref: "#/components/schemas/Request/properties/quantity"}
        fare: {$ref: "#/components/schemas/Request/properties/fare"}
        weight: {$ref: "#/components/schemas/Request/properties/weight"}
        volume: {$ref: "#/components/schemas/Request/properties/volume"}

    BookingBody:
      allOf: [{$ref: "#/components/schemas/Content"}, {$ref: "#/components/schemas/Stamp"}]
      required: [id]
      oneOf: [{required: [class]}, {required: [ladder, maxFare]}, {required: [parts]}]
      properties:
        ladder: {$ref: "#/components/schemas/Request/properties/ladder"}
        maxFare: {$ref: "#/components/schemas/Request/properties/maxFare"}
        id: {$ref: "#/components/schemas/Request/properties/id"}
        parts: {$ref: "#/components/schemas/Request/properties/parts"}
        actual: {$ref: "#/components/schemas/Request/properties/actual"}
        force: {$ref: "#/components/schemas/Request/properties/force"}

    AmendmentBody:
      allOf: [{$ref: "#/components/schemas/Content"}, {$ref: "#/components/schemas/Stamp"}]
      required: [changeId]
      properties:
        changeId: {$ref: "#/components/schemas/Request/properties/changeId"}
        actual: {$ref: "#/components/schemas/Request/properties/actual"}
        parts: {$ref: "#/components/schemas/Request/properties/parts"}
        force: {$ref: "#/components/schemas/Request/properties/force"}

    ManualLimitsBody:
      type: object
      properties:
        limits: {$ref: "#/components/schemas/Overrides/properties/limits"}
        stopSale: {$ref: "#/components/schemas/Overrides/properties/stopSale"}
        by: {type: string, description: "Who sets them. Where there are tokens, the token's name is recorded instead."}

    Booking:
      allOf: [{$ref: "#/components/schemas/Content"}]
      required: [network, period, id, status, outcome, reason, limitsVersion]
      properties:
        network: {type: string}
        period: {type: string}
        id: {type: string}
        status: {enum: [accepted, rejected, cancelled, no-show, held, confirmed, released, expired], description: The last four are those of holds.}
        expiresAt: {$ref: "#/components/schemas/Decision/properties/expiresAt"}
        outcome: {enum: [accepted, rejected], description: Of the booking when it was first asked for.}
        reason: {$ref: "#/components/schemas/Decision/properties/reason"}
        limitsVersion: {$ref: "#/components/schemas/Decision/properties/limitsVersion"}
        ladder: {$ref: "#/components/schemas/Decision/properties/ladder"}
        maxFare: {$ref: "#/components/schemas/Decision/properties/maxFare"}
        unitFare: {$ref: "#/components/schemas/Decision/properties/unitFare"}
        route: {type: array, items: {type: string}, description: The resources that hold it.}
        parts: {$ref: "#/components/schemas/Decision/properties/parts"}

    StayChangeBody:
      allOf: [{$ref: "#/components/schemas/Stamp"}]
      required: [changeId]
      properties:
        changeId: {$ref: "#/components/schemas/Request/properties/changeId"}
        roomType: {$ref: "#/components/schemas/Request/properties/roomType"}
        arrival: {$ref: "#/components/schemas/Request/properties/arrival"}
        nights: {$ref: "#/components/schemas/Request/properties/nights"}
        rooms: {$ref: "#/components/schemas/Request/properties/rooms"}
        rate: {$ref: "#/components/schemas/Request/properties/rate"}
        total: {$ref: "#/components/schemas/Request/properties/total"}
        rates: {$ref: "#/components/schemas/Request/properties/rates"}
        force: {$ref: "#/components/schemas/Request/properties/force"}
        actual: {$ref: "#/components/schemas/Request/properties/actual"}
    StayBody:
      allOf: [{$ref: "#/components/schemas/Stamp"}]
      required: [id, arrival, nights]
      properties:
        id: {$ref: "#/components/schemas/Request/properties/id"}
        roomType: {$ref: "#/components/schemas/Request/properties/roomType"}
        arrival: {$ref: "#/components/schemas/Request/properties/arrival"}
        nights: {$ref: "#/components/schemas/Request/properties/nights"}
        rooms: {$ref: "#/components/schemas/Request/properties/rooms"}
        rate: {$ref: "#/components/schemas/Request/properties/rate"}
        total: {$ref: "#/components/schemas/Request/properties/total"}
        rates: {$ref: "#/components/schemas/Request/properties/rates"}
        expiresIn: {$ref: "#/components/schemas/Request/properties/expiresIn"}
        force: {$ref: "#/components/schemas/Request/properties/force"}
        actual: {$ref: "#/components/schemas/Request/properties/actual"}
    Stay:
      type: object
      description: Where its nights differ, roomType, rooms and rate are those of the last. It has rates only if they differ.
      required: [network, id, status, roomType, arrival, departure, nights, rooms, rate, total]
      properties:
        status: {enum: [accepted, rejected, cancelled, no-show, held, released, expired]}
        departure: {type: string, format: date}
        reason: {$ref: "#/components/schemas/Decision/properties/reason"}
        expiresAt: {$ref: "#/components/schemas/Decision/properties/expiresAt"}
        network: {$ref: "#/components/schemas/Request/properties/network"}
        id: {$ref: "#/components/schemas/Request/properties/id"}
        roomType: {$ref: "#/components/schemas/Request/properties/roomType"}
        arrival: {$ref: "#/components/schemas/Request/properties/arrival"}
        nights: {$ref: "#/components/schemas/Request/properties/nights"}
        rooms: {$ref: "#/components/schemas/Request/properties/rooms"}
        rate: {$ref: "#/components/schemas/Request/properties/rate"}
        total: {$ref: "#/components/schemas/Request/properties/total"}
        rates: {$ref: "#/components/schemas/Request/properties/rates"}
    StayPage:
      type: object
      required: [stays, next]
      properties:
        stays: {type: array, items: {$ref: "#/components/schemas/Stay"}}
        next: {type: [string, "null"]}
    Quote:
      type: object
      required: [available, roomType, minTotal, rates, total]
      properties:
        available: {type: boolean}
        roomType: {type: string}
        rates:
          type: array
          items: {type: number}
          description: For one room, by night. They are the recommended rates, raised evenly if they fall short of minTotal. Empty on a refusal.
        total: {type: [number, "null"], description: "The price to ask for all rooms and nights, which is never below minTotal."}
        minTotal: {type: [number, "null"], description: In whole cents. Null if no total would be accepted.}
        reason: {$ref: "#/components/schemas/Decision/properties/reason"}
        detail: {type: string}
        roomsThatFit: {type: integer, description: "On a refusal for want of room, how many could be had on all those nights."}
    RateSheet:
      type: object
      required: [asOf, rows, house, priceResponse]
      properties:
        asOf: {type: string, format: date}
        priceResponse: {type: string, description: "How guests answer to price, and how well that is known."}
        rows:
          type: array
          items:
            type: object
            required: [date, roomType, rate, minNights, closedToArrival, stopSell, floor, onBooks, forecast, forecastAtRate, reason]
            properties:
              date: {type: string, format: date}
              roomType: {type: string}
              rate: {type: number, description: "The rate to sell at, also when sold out."}
              minNights: {type: integer}
              closedToArrival: {type: boolean}
              stopSell: {type: boolean}
              floor: {type: [number, "null"], description: The least that a room is worth. Null if none is left.}
              onBooks: {type: integer, description: Without holds and no-shows.}
              pickup1d: {type: integer, description: "Gained since yesterday began, less cancellations."}
              pickup7d: {type: integer}
              lastYear: {type: [integer, "null"], description: "On the books at the same lead, 364 days before. Beyond a week ahead it is interpolated. Null if the gate did not sell that night."}
              forecast: {type: number, description: The rooms that will be slept in if the hotel goes on pricing as it has.}
              forecastAtRate: {type: number, description: The same at the recommended rates.}
              reason: {type: string}
              rooms: {type: integer}
              usualRate: {type: number}
              postedRate: {type: [number, "null"], description: "Null here, since a controller is given no posted rates."}
              expected: {$ref: "#/components/schemas/ExpectedNight"}
        house:
          type: array
          items:
            type: object
            required: [date, rooms, onBooks, forecast, forecastAtRate, expected]
            properties:
              date: {type: string, format: date}
              event: {type: [string, "null"]}
              rooms: {type: integer}
              onBooks: {type: integer}
              pickup1d: {type: integer}
              pickup7d: {type: integer}
              lastYear: {type: [integer, "null"]}
              forecast: {type: number}
              forecastAtRate: {type: number}
              expected: {$ref: "#/components/schemas/ExpectedNight"}
    ExpectedNight:
      type: object
      required: [rooms, adr, revpar, cancellations]
      properties:
        rooms: {$ref: "#/components/schemas/MeanAndRange"}
        adr: {anyOf: [{$ref: "#/components/schemas/MeanAndRange"}, {type: "null"}]}
        revpar: {$ref: "#/components/schemas/MeanAndRange"}
        cancellations: {type: number, description: "The rooms now on the books that will be cancelled, or whose guests will not come."}
    MeanAndRange:
      type: object
      description: The range is meant to hold the outcome four times in five.
      required: [mean, low, high]
      properties:
        mean: {type: number}
        low: {type: number}
        high: {type: number}
    FareSheet:
      type: object
      required: [asOf, rows]
      properties:
        asOf: {type: string, format: date}
        rows:
          type: array
          description: For each period, its ladders and then its classes outside any ladder.
          items:
            type: object
            required: [period, ladder, classId, fare, seats, limit, floor, onBooks, forecast, reason]
            properties:
              period: {type: string}
              ladder: {type: [string, "null"]}
              classId: {type: [string, "null"], description: "For a ladder, the class to offer. Null if it has none."}
              fare: {type: [number, "null"]}
              seats: {type: integer, description: How many more to sell at that fare.}
              limit: {type: [integer, "null"], description: "For a class outside the ladders, onBooks and seats together."}
              floor: {type: [number, "null"], description: The least that one more unit must pay. Null if there is no room.}
              onBooks: {type: integer}
              pickup1d: {type: integer}
              pickup7d: {type: integer}
              forecast: {type: [number, "null"], description: The units on the books at the close.}
              reason: {type: string}
    Nights:
      type: object
      required: [nights]
      properties:
        skipped: {type: array, items: {type: string, format: date}}
        nights:
          type: array
          items:
            type: object
            required: [date, status, period, roomTypes, house]
            properties:
              date: {type: string, format: date}
              status: {enum: [open, closed]}
              period: {type: string, description: "Its date, which names it on the routes of periods."}
              name: {type: string}
              demandFactor: {type: number}
              house: {$ref: "#/components/schemas/House"}
              roomTypes: {type: object, additionalProperties: {$ref: "#/components/schemas/NightRooms"}}
    House:
      type: object
      description: All room types together, whichever are listed. What is no longer known is null.
      required: [rooms, ceiling, sold, available, upgrades, occupancy, revenue, adr]
      properties:
        rooms: {type: number}
        ceiling: {type: number}
        sold: {type: [number, "null"], description: With those on hold.}
        available: {type: integer, description: Each room that could still be sold counts once.}
        upgrades: {type: [number, "null"]}
        occupancy: {type: [number, "null"], description: Rooms sold over rooms.}
        revenue: {type: [number, "null"], description: "Rates less refunds and, once it is known who came, less penalties."}
        adr: {type: [number, "null"], description: "Rates less refunds, for each room that is booked. Null if none is."}
    NightRooms:
      type: object
      description: A setting is given only where the night has it, from an override or from the network.
      required: [rooms, ceiling, sold, available, upgrades, bidPrice]
      properties:
        rooms: {type: number}
        ceiling: {type: number}
        sold: {type: [number, "null"], description: With those on hold. Null once the books of the night have been freed.}
        held: {type: integer}
        available: {type: integer, description: "Rooms that could still be sold at a high enough price, with upgrades. A free room may count for several types."}
        upgrades: {type: [number, "null"], description: How many of its guests need a better type that night.}
        ownCeiling: {type: number, description: "The ceiling, where it is set for this night."}
        rate: {type: number}
        minRate: {type: number}
        maxRate: {type: number}
        bidPrice: {type: [number, "null"], description: What one more room for this night alone must pay. Null if none can be sold.}
        closedToArrival: {type: boolean}
        minNights: {type: integer}
        stopSale: {type: boolean}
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

    ClassAvailability:
      type: object
      required: [available, sold]
      properties:
        available: {type: integer, minimum: 0, description: The largest quantity that would be accepted now.}
        sold: {type: integer, minimum: 0, description: Units on the books.}
        fare: {type: number, description: Of a unit in this period.}
        reason: {type: string, description: Why the party would be refused. Absent if it would not.}
        held: {type: integer, description: Units on hold. Absent if there are none.}

    Load:
      type: object
      required: [sold, oversoldBy]
      properties:
        sold: {$ref: "#/components/schemas/Space"}
        oversoldBy: {$ref: "#/components/schemas/Space", description: "What is on the books beyond capacity, and cannot be upgraded."}

    Availability:
      allOf: [{$ref: "#/components/schemas/PeriodHeading"}]
      required: [classes, resources]
      properties:
        classes: {type: object, additionalProperties: {$ref: "#/components/schemas/ClassAvailability"}}
        resources: {type: object, additionalProperties: {$ref: "#/components/schemas/Load"}}
        ladders: {$ref: "#/components/schemas/FaresOnOffer"}

    FaresOnOffer:
      type: object
      description: By ladder, its cheapest open fare. Absent if the network has no ladders.
      additionalProperties:
        type: object
        required: [class, fare, available]
        properties:
          class: {type: [string, "null"], description: Null if no fare is open.}
          fare: {type: [number, "null"]}
          available: {type: integer, description: The largest quantity that would be sold at that fare.}

    ResourceBooks:
      allOf: [{$ref: "#/components/schemas/Load"}]
      required: [id, capacity, ceiling]
      properties:
        id: {type: string}
        capacity: {$ref: "#/components/schemas/Space"}
        ceiling: {$ref: "#/components/schemas/Space"}

    ClassBooks:
      allOf: [{$ref: "#/components/schemas/ClassAvailability"}]
      required: [id, limit, manual, used, demand, cancelled, noShows]
      properties:
        id: {type: string}
        limit: {type: [integer, "null"]}
        manual: {type: boolean, description: The limit was set by an override.}
        used: {type: number, description: What counts against the limit. Cargo counts by its size.}
        demand: {type: integer, description: "Units asked for, accepted or not."}
        cancelled: {type: integer}
        noShows: {type: integer}

    PeriodSummary:
      allOf: [{$ref: "#/components/schemas/PeriodHeading"}]
      required: [overridden, sold, revenue, fullest]
      properties:
        overridden: {type: boolean}
        sold: {type: integer}
        revenue: {type: number, description: "Fares accepted, less refunds. Once show-ups are known, less penalties too."}
        fullest: {$ref: "#/components/schemas/ResourceBooks", description: "Of a room type, sold here is the guests that it has after upgrades."}

    Period:
      allOf: [{$ref: "#/components/schemas/PeriodSummary"}]
      required: [classes, resources]
      properties:
        classes: {type: array, items: {$ref: "#/components/schemas/ClassBooks"}}
        resources: {type: array, items: {$ref: "#/components/schemas/ResourceBooks"}}
        ladders: {$ref: "#/components/schemas/FaresOnOffer"}

    Differences:
      type: object
      required: [wouldReject, wouldAccept]
      properties:
        wouldReject: {type: integer, description: Requests that only the old system accepted.}
        wouldAccept: {type: integer, description: Requests that only Bookgate would have.}
    Comparison:
      allOf: [{$ref: "#/components/schemas/Differences"}]
      required: [actual, advice]
      properties:
        actual: {type: object, required: [sold, revenue], properties: {sold: {type: integer}, revenue: {type: number}}}
        advice: {$ref: "#/components/schemas/Comparison/properties/actual"}
    OverridesIfAny:
      anyOf: [{$ref: "#/components/schemas/Overrides"}, {type: "null"}]
    CalendarRow:
      allOf: [{$ref: "#/components/schemas/PeriodSummary"}]
      required: [scheduled, onSale, overrides, load, offer, pickup, pace, forecast, alerts]
      properties:
        scheduled: {type: boolean}
        onSale: {type: boolean, description: "It takes bookings now, if it has room."}
        overrides: {$ref: "#/components/schemas/OverridesIfAny"}
        load: {type: [number, "null"], description: "The fullest resource as a share of its capacity or, for a hotel, rooms sold over rooms. Null if release 0.1.0 freed the period."}
        offer:
          description: The cheapest class that is open.
          anyOf: [{$ref: "#/components/schemas/FaresOnOffer/additionalProperties"}, {type: "null"}]
        pickup:
          type: object
          description: Bookings less cancellations, by the time at which each request says that it was made.
          required: [day, week]
          properties:
            day: {$ref: "#/components/schemas/Gained", description: In this clock hour and the 23 before.}
            week: {$ref: "#/components/schemas/Gained", description: "In the last 7 days, less up to 6 hours."}
        pace:
          type: [number, "null"]
          description: >-
            Demand so far over what the forecast expected by now. Where only sales are seen, it is sales over those expected of
            what was on sale. Null once closed, with no forecast or no time left known, and while under half a unit was expected.
        forecast:
          type: [object, "null"]
          description: At the close, given the bookings so far. Null once closed, and while no demand is learned or stated.
          required: [demand, demandRange, load, loadRange, revenue, revenueRange]
          properties:
            demand: {type: number, description: "Units asked for, accepted or not. Of a ladder, all who would pay its lowest fare."}
            demandRange: {$ref: "#/components/schemas/Range"}
            load: {type: number}
            loadRange: {$ref: "#/components/schemas/Range"}
            revenue: {type: number, description: "Fares, less refunds and penalties."}
            revenueRange: {$ref: "#/components/schemas/Range"}
        alerts: {type: array, items: {$ref: "#/components/schemas/Alert"}, description: "The most revenue first. Pace, forecast and alerts follow each booking, and the clock every 5 minutes."}
    Range: {type: array, items: {type: number}, minItems: 2, maxItems: 2, description: It holds the outcome four times in five.}
    Gained: {type: object, required: [units, revenue], properties: {units: {type: integer}, revenue: {type: number}}}
    Alert:
      type: object
      required: [kind, text, atStake]
      properties:
        kind: {type: string, examples: [fast, slow, oversold, empty, stale]}
        text: {type: string}
        atStake:
          type: number
          description: >-
            For slow, how far revenue will end from a usual period's. For fast, that and the fares that it will yet refuse.
            For oversold, the penalties. For empty, what reopening would gain.
            For stale, the fares of all demand that is still to come.
    Alerts:
      type: object
      required: [alerts, total, periods]
      properties:
        alerts:
          type: array
          items:
            allOf: [{$ref: "#/components/schemas/Alert"}]
            properties: {period: {type: [string, "null"], description: Null for the whole network.}}
        total: {type: integer, description: "How many there are, before the limit."}
        periods: {type: integer, description: How many were looked at.}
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
    Result:
      type: object
      required: [period, sold, load, revenue, expectedRevenue, demand, expectedDemand]
      properties:
        period: {type: string}
        sold: {type: integer}
        load: {type: number}
        revenue: {type: number}
        expectedRevenue: {type: [number, "null"], description: "Of the controls that it closed under, which knew none of its bookings."}
        demand: {type: [integer, "null"], description: Null where some went uncounted.}
        expectedDemand: {type: [number, "null"]}
    Accuracy:
      type: object
      description: Over the periods that have both figures.
      properties:
        periods: {type: integer}
        actual: {type: number}
        expected: {type: number}
        bias: {type: [number, "null"], description: "Actual over expected, less 1."}
        error: {type: [number, "null"], description: "The sum of the periods' absolute misses, over expected."}
    Results:
      type: object
      required: [periods, complete, revenue, demand]
      properties:
        periods: {type: array, items: {$ref: "#/components/schemas/Result"}}
        complete: {type: boolean, description: False if earlier periods were left out.}
        revenue: {$ref: "#/components/schemas/Accuracy"}
        demand: {$ref: "#/components/schemas/Accuracy"}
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
    Refusals:
      type: object
      required: [refusals, complete]
      properties:
        refusals: {type: array, items: {$ref: "#/components/schemas/Booking"}}
        complete: {type: boolean, description: False if there may be more.}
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
