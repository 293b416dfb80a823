# Overrides, and the record of changes to them.
paths:
  /v1/networks/{network}/calendar:
    parameters:
      - $ref: "#/components/parameters/network"
      - {name: from, in: query, schema: {type: string, format: date}, description: The first local date.}
      - {name: to, in: query, schema: {type: string, format: date}, description: "The last, at most 3,660 days later."}
      - {name: weekdays, in: query, schema: {type: string}, example: "fri,sun", description: "Only the periods on these weekdays."}
      - {name: time, in: query, schema: {type: string}, example: "08:00", description: "Only the departures at this local time."}
    get:
      operationId: getCalendar
      summary: List periods with their sales, forecasts and alerts
      description: It lists the periods that are scheduled, open, overridden or closed. Without `from` and `to`, it has all that have books or overrides, and the schedule up to the horizon.
      tags: [periods]
      x-role: read
      parameters:
        - {name: overridden, in: query, schema: {type: boolean, default: false}, description: Only those with overrides.}
        - {name: undated, in: query, schema: {type: boolean, default: false}, description: Only those that have no date and have not closed.}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 5000, default: 5000}, description: "The size of a page."}
        - {name: after, in: query, schema: {type: string}, description: "To get the next page, send the `next` of the last one."}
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
                  next: {type: [string, "null"], description: "What to send as `after` to get the next page. It is null on the last page."}
                  overrides: {$ref: "#/components/schemas/OverridesIfAny"}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      operationId: patchCalendar
      summary: Change the overrides of a range of periods
      description: It needs `from` and `to`, and takes up to 5,000 periods. If none matches, the answer is a 404. After a 503 only some may have changed, so send it again.
      tags: [overrides]
      x-role: admin
      parameters:
        - {$ref: "#/components/parameters/ifMatch"}
        - {name: dryRun, in: query, schema: {type: boolean, default: false}, description: "Only list the periods, and change nothing."}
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
                        period: {type: string, description: "The period's id."}
                        status: {$ref: "#/components/schemas/PeriodHeading/properties/status"}
                        overrides: {$ref: "#/components/schemas/OverridesIfAny"}
                  skipped: {type: array, items: {type: string}, description: "The periods that were skipped because they have closed."}
                  dryRun: {type: boolean, description: "True if nothing was changed."}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}/overrides:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/period"}]
    get:
      operationId: getOverrides
      summary: Read a period's overrides
      tags: [overrides]
      x-role: read
      responses:
        "200": {$ref: "#/components/responses/Overrides"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: putOverrides
      parameters: [{$ref: "#/components/parameters/ifMatch"}]
      summary: Replace a period's overrides
      description: The call returns once they are in force. They revoke no booking. In a closed period, any setting but `learn` and `demandFactor` is refused with a 409.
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
      parameters:
        - {$ref: "#/components/parameters/ifMatch"}
        - {name: by, in: query, schema: {type: string}, description: "Who removes them. If the token has a name, that is recorded instead."}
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
      summary: Read the overrides of a whole network
      tags: [overrides]
      x-role: read
      responses:
        "200": {$ref: "#/components/responses/Overrides"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: putManualLimits
      parameters: [{$ref: "#/components/parameters/ifMatch"}]
      summary: Replace the overrides of a whole network
      description: Each limit replaces the learned one, and null lifts it. A period's own limit takes precedence.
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
      parameters:
        - {$ref: "#/components/parameters/ifMatch"}
        - {name: by, in: query, schema: {type: string}, description: "Who removes them. If the token has a name, that is recorded instead."}
      summary: Remove the overrides of a whole network
      tags: [overrides]
      x-role: admin
      responses:
        "204": {description: They are no longer in force.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/changes:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: getChanges
      summary: List the changes to overrides
      description: >-
        It has every change, made over HTTP or written to Kafka, and does not depend on what Kafka has compacted.
        A network keeps its latest 10,000 changes, or fewer if they hold over 200,000 values, counting each setting in each period.
        An older change is still listed while any of its settings is in force, but can then only be removed, not undone.
      tags: [overrides]
      x-role: read
      parameters:
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 50}, description: "The size of a page."}
        - {name: after, in: query, schema: {type: string}, description: "To get the next page, send the `next` of the last one."}
      responses:
        "200":
          description: One page, newest first.
          content: {application/json: {schema: {$ref: "#/components/schemas/Changes"}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: postChange
      summary: Make one change to a network, a period, a range of periods or a range of nights
      description: Give `period`, or `from` and `to`, or neither for the whole network. A range takes up to 5,000 periods and 200,000 values, and skips the periods that have closed. The call returns once the change is in force. After a 503 or a lost answer, send it again with the same `id`. Bookgate then completes that change, and does not make a second one.
      tags: [overrides]
      x-role: admin
      parameters:
        - {name: period, in: query, schema: {type: string}, description: "Only this period."}
        - {name: from, in: query, schema: {type: string, format: date}, description: The first local date.}
        - {name: to, in: query, schema: {type: string, format: date}, description: The last.}
        - {name: weekdays, in: query, schema: {type: string}, example: "fri,sun", description: "Only the periods on these weekdays."}
        - {name: time, in: query, schema: {type: string}, example: "08:00", description: "Only the departures at this local time."}
        - {name: roomType, in: query, schema: {type: string}, description: "The room type to which `nights` in the body applies. The default is all types."}
        - {name: dryRun, in: query, schema: {type: boolean, default: false}, description: Only say what it would replace.}
        - {$ref: "#/components/parameters/ifMatch"}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf: [{$ref: "#/components/schemas/ChangeRequest"}]
              description: It has either overrides or nights.
              properties:
                overrides: {$ref: "#/components/schemas/OverridesPatch"}
                nights: {$ref: "#/components/schemas/NightsPatch"}
            example: {id: 7c1f0b52, by: Ana, overrides: {limits: {saver: 0}}}
      responses:
        "200": {$ref: "#/components/responses/ChangeMade"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/changes/{id}:
    parameters: [{$ref: "#/components/parameters/network"}, {name: id, in: path, required: true, schema: {type: string}}]
    get:
      operationId: getChange
      summary: Look up a change, and how much of it is still in force
      tags: [overrides]
      x-role: read
      responses:
        "200":
          description: The change.
          content: {application/json: {schema: {$ref: "#/components/schemas/Change"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/changes/{id}/undo:
    parameters: [{$ref: "#/components/parameters/network"}, {name: id, in: path, required: true, schema: {type: string}}]
    post:
      operationId: undoChange
      summary: Undo a change, which puts back what it replaced
      description: >-
        Undoing is a change of its own, and can be undone too. It is refused with a 409 that lists the conflicts if any of the same
        settings has been changed since. Periods that have closed are skipped.
      tags: [overrides]
      x-role: admin
      parameters:
        - {name: dryRun, in: query, schema: {type: boolean, default: false}, description: Only say what it would do.}
        - {$ref: "#/components/parameters/ifMatch"}
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/ChangeRequest"}}}
      responses:
        "200": {$ref: "#/components/responses/ChangeMade"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/changes/{id}/remove:
    parameters: [{$ref: "#/components/parameters/network"}, {name: id, in: path, required: true, schema: {type: string}}]
    post:
      operationId: removeChange
      summary: Remove those settings of a change that are still in force
      description: What the change replaced does not come back, and what others have set since stays. Periods that have closed are skipped. A removal is a change of its own.
      tags: [overrides]
      x-role: admin
      parameters:
        - {name: period, in: query, schema: {type: string}, description: "Only from this period or night, even if it has closed."}
        - {name: roomType, in: query, schema: {type: string}, description: Only from this room type.}
        - {name: dryRun, in: query, schema: {type: boolean, default: false}, description: Only say what it would remove.}
        - {$ref: "#/components/parameters/ifMatch"}
      requestBody:
        content:
          application/json:
            schema:
              allOf: [{$ref: "#/components/schemas/ChangeRequest"}]
              properties:
                settings: {type: array, items: {type: string}, description: "Only these, named as the change lists them."}
      responses:
        "200": {$ref: "#/components/responses/ChangeMade"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/settings:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: getSettings
      summary: List the settings in force, grouped by the change that made them
      description: >-
        Each entry lists only those of its settings that are in force. The entries of the network file's nights come last.
        With period, or from and to, it has what bears on those periods or nights, which includes the settings of the whole network.
        Without them, it leaves out what can no longer matter because its period has closed.
      tags: [overrides]
      x-role: read
      parameters:
        - {name: period, in: query, schema: {type: string}, description: "Only this period."}
        - {name: from, in: query, schema: {type: string, format: date}, description: The first local date.}
        - {name: to, in: query, schema: {type: string, format: date}, description: The last.}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 1000}, description: "The size of a page."}
        - {name: after, in: query, schema: {type: string}, description: "To get the next page, send the `next` of the last one."}
      responses:
        "200":
          description: One page, newest first.
          content: {application/json: {schema: {$ref: "#/components/schemas/ChangePage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}/changes:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/period"}]
    get:
      operationId: getPeriodChanges
      summary: List the changes to a period, with those to the whole network
      tags: [overrides]
      x-role: read
      parameters:
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 50}, description: "The size of a page."}
        - {name: after, in: query, schema: {type: string}, description: "To get the next page, send the `next` of the last one."}
      responses:
        "200":
          description: One page, newest first.
          content: {application/json: {schema: {$ref: "#/components/schemas/Changes"}}}
        default: {$ref: "#/components/responses/Problem"}

components:
  responses:
    ChangeMade:
      description: The change as it is now in force or, in a dry run, as it would be.
      content:
        application/json:
          schema:
            type: object
            required: [change, skipped, dryRun, seen]
            properties:
              change:
                description: Null if everything was set so already, in which case nothing is recorded.
                anyOf: [{$ref: "#/components/schemas/Change"}, {type: "null"}]
              skipped: {type: array, items: {type: string}, description: The periods that have closed.}
              dryRun: {type: boolean}
              seen: {$ref: "#/components/schemas/ChangeRequest/properties/seen"}

  schemas:
    OverridesPatch:
      description: Each field is that of the same name in the overrides. Null removes it.
      type: object
      properties:
        resources: {type: [object, "null"]}
        limits: {type: [object, "null"]}
        open: {type: [object, "null"]}
        fares: {type: [object, "null"]}
        demandFactor: {type: [number, "null"], description: "The multiple of the usual demand that is expected."}
        stopSale: {type: [boolean, "null"], description: "True if sales are stopped."}
        learn: {type: [boolean, "null"], description: "False if the period is left out of learning."}
        nights: {type: [object, "null"]}
        name: {type: [string, "null"]}
        by: {type: [string, "null"], description: "Who made the change."}

    NightsPatch:
      type: object
      description: A JSON merge patch. Null removes a setting.
      properties:
        rooms: {type: [integer, "null"], minimum: 0, description: The ceiling moves in proportion unless it is given.}
        ceiling: {type: [integer, "null"], minimum: 0, description: "The most rooms that may be on the books."}
        closedToArrival: {type: [boolean, "null"], description: Bars arrivals. Guests who came earlier may stay through.}
        minNights: {type: [integer, "null"], minimum: 1, description: Of stays that begin on the night.}
        name: {type: [string, "null"], description: "Of an event. It is for the whole house."}
        demandFactor: {type: [number, "null"], description: For the whole house.}
        rate: {type: [number, "null"], description: "Like minRate and maxRate, it does not bind the gate."}
        minRate: {type: [number, "null"], description: "The lowest rate to recommend."}
        maxRate: {type: [number, "null"], description: "The highest rate to recommend."}
        stopSale: {type: [boolean, "null"], description: "True if sales are stopped."}
        by: {type: string, description: "Who made the change."}
    OverridesIfAny:
      anyOf: [{$ref: "#/components/schemas/Overrides"}, {type: "null"}]
    ChangeRequest:
      type: object
      properties:
        id: {type: string, pattern: "^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$", description: "An id for the new change. Choose one, so that a retry is recognised."}
        by: {type: string, description: "Who makes the change. If the token has a name, that is recorded instead."}
        seen:
          type: string
          description: A mark of the moment of a dry run or a listing. Send it back with a change. If any of the same settings has been changed since that moment, the change is refused with a 409 that lists the conflicts.
    SettingValue:
      description: A number, a word, true or false, or cargo space. Null means that it is not set.
    Change:
      type: object
      required: [id, kind, source, by, at, range, periods, settings, state, of, endedBy, undoable]
      properties:
        id: {type: string}
        kind: {enum: [set, remove, undo], description: A change that only takes settings away is a removal.}
        source:
          enum: [http, kafka, file, earlier]
          description: Where the change was made. A `file` entry is in the network's `nights`, and is changed there. An `earlier` one is older than the list of changes, and is known only from its settings.
        by: {type: [string, "null"], description: "Who made the change."}
        at: {type: [string, "null"], format: date-time, description: "When it was made."}
        range:
          description: The periods or nights that it selected.
          type: object
          required: [scope, period, from, to, weekdays, time]
          properties:
            scope: {enum: [network, period, dates, nights]}
            period: {type: [string, "null"], description: "The period's id."}
            from: {type: [string, "null"], format: date}
            to: {type: [string, "null"], format: date}
            weekdays: {type: array, items: {type: string, examples: [fri]}, description: Empty for every day.}
            time: {type: [string, "null"]}
        periods: {type: integer, description: How many periods or nights it changed. The whole network counts as one.}
        settings:
          description: What it set, and what that replaced.
          type: array
          items:
            type: object
            required: [setting, roomTypes, value, periods, inForce, replaced]
            properties:
              setting:
                type: string
                description: A path in the overrides or, for a hotel's nights, a field of their patch.
                examples: [limits/saver, resources/AB/capacity, stopSale, minNights, rooms]
              roomTypes: {type: array, items: {type: string}, description: Empty unless it is for only some of a hotel's types.}
              value: {$ref: "#/components/schemas/SettingValue"}
              periods: {type: integer, description: In how many periods it was given this value.}
              inForce: {type: integer, description: "In how many of them it is still in force."}
              replaced:
                type: array
                description: What was set before. It is empty if nothing was.
                items:
                  type: object
                  required: [value, by, at, periods]
                  properties:
                    value: {$ref: "#/components/schemas/SettingValue"}
                    by: {type: [string, "null"], description: "Who made the change."}
                    at: {type: [string, "null"], format: date-time}
                    periods: {type: integer}
        state:
          enum: [in-force, partly-replaced, replaced, undone, removed, ended]
          description: It follows from the overrides that are in force now. Closed periods do not count, and a change has `ended` once all of its periods have closed.
        of: {type: [string, "null"], description: The id of the change that this one undoes or removes.}
        endedBy:
          type: [object, "null"]
          description: The change that undid or removed it.
          required: [id, by, at]
          properties: {id: {type: string}, by: {type: [string, "null"], description: "Who made the change."}, at: {type: [string, "null"], format: date-time}}
        undoable: {type: boolean, description: "True if all of it is in force, and what it replaced is known."}
    Conflict:
      type: object
      description: A setting that someone else has changed. Periods with the same difference are listed together.
      required: [setting, roomTypes, periods, expected, value, by, at, change]
      properties:
        setting: {type: string, description: "The setting's path, as a change lists it."}
        roomTypes: {type: array, items: {type: string}}
        periods: {type: array, items: {type: string}, description: Empty for the whole network.}
        expected: {$ref: "#/components/schemas/SettingValue", description: "The value that you saw. Null means that it was not set."}
        value: {$ref: "#/components/schemas/SettingValue", description: "The value that it has now. Null means that it is not set."}
        by: {type: [string, "null"], description: "Who made the change."}
        at: {type: [string, "null"], format: date-time}
        change: {type: [string, "null"], description: "The id of the change that set it."}
    ChangePage:
      type: object
      required: [entries, total, next, seen]
      properties:
        entries: {type: array, items: {$ref: "#/components/schemas/Change"}}
        total: {type: integer, description: The entries on all pages.}
        next: {type: [string, "null"], description: "What to send as `after` to get the next page. It is null on the last page."}
        seen: {$ref: "#/components/schemas/ChangeRequest/properties/seen"}
    Changes:
      allOf: [{$ref: "#/components/schemas/ChangePage"}]
      required: [changes]
      properties:
        changes:
          type: array
          description: The same in detail, with a row for each period and setting. It has the first 200 rows of this page's entries.
          items:
            type: object
            required: [at, by, period, setting, from, to, change]
            properties:
              at: {type: string, format: date-time}
              by: {type: [string, "null"], description: Null if a record on Kafka did not say.}
              period: {type: [string, "null"], description: "The period's id."}
              setting: {type: string, examples: [limits/saver, resources/AB/capacity, stopSale]}
              from: {description: Null if it was not set.}
              to: {description: Null if it was removed.}
              change: {type: string, description: The id of its entry.}
