/** The two handlers that the suite takes from its framework. Each records its calls for the test to read. */

interface ReportedError {
  readonly severity: number;
  readonly message: string;
}

export class ErrorMonitor {
  readonly allErrors: ReportedError[] = [];

  handleError(error: ReportedError): boolean {
    this.allErrors.push(error);
    return true;
  }
}

export class UserDataMonitor {
  readonly allNotifications: unknown[] = [];

  handle(operation: number, key: string, data: unknown, src: unknown, dst: unknown): void {
    this.allNotifications.push({ operation, key, data, src, dst });
  }
}
