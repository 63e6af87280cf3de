import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { withoutEmails } from '@peer/reports';
import type { User } from '@peer/store';
import type { Response } from 'express';
import { map, type Observable } from 'rxjs';
import { ROUTE, type RouteSpec } from './route.js';

/** Cuts each answer to its declared shape, and takes e-mail addresses out of it for those who may see none. */
@Injectable()
export class AnswerInterceptor implements NestInterceptor {
  constructor(private readonly reflector: Reflector) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const spec = this.reflector.get<RouteSpec | undefined>(ROUTE, context.getHandler());
    const { answer, roles, hasOwnAddresses } = spec ?? {};
    if (!answer) return next.handle();
    const user = context.switchToHttp().getResponse<Response>().locals.user as User | null;
    const maySeeAddresses =
      hasOwnAddresses === true || roles === 'public' || user?.role === 'operator' || user?.role === 'publisher';
    return next.handle().pipe(
      map((value) => {
        const shaped = answer.parse(value);
        return maySeeAddresses ? shaped : withoutEmails(shaped);
      }),
    );
  }
}
