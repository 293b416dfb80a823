# Searching, booking and holding.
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

components:
  schemas:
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
